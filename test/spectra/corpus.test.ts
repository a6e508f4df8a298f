import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { exported } from '../../server/src/analysis/specification/exported';
import { Budget } from '../../server/src/base/budget';
import { languageNamed } from '../../server/src/languages/list';
import { applyEdits } from '../../server/src/languages/text';
import { decide } from '../../server/src/synthesis/realize';
import { routesOf } from '../../server/src/synthesis/routes';
import { folderWith } from '../support/built';
import { corpusPath, corpusTable, needsCorpus } from '../support/corpus';
import { needs, slugs } from '../support/peers';
import { context } from '../synthesis/specifications';
import { modelOf, readFromDisk } from './support';

const rows = () =>
  [[], ['probes']].flatMap((folder) =>
    corpusTable('spectra', ...folder, 'expected.tsv').map(({ file, verdict }) => ({
      file,
      isRealizable: verdict === 'realizable',
      document: readFromDisk(corpusPath('spectra', ...folder, file)),
    })),
  );

/** The few files that take longer are the benchmark's. */
function quickVerdict(model) {
  const budget = new Budget();
  return budget.attempt({ steps: 2_000_000 }, () => decide(routesOf(model, budget)).isRealizable);
}

test(
  'every file opens without an error or LTL, has the recorded verdict, and keeps it through an export',
  needsCorpus,
  async () => {
    let decided = 0;
    for (const { file, isRealizable, document } of rows()) {
      const game = modelOf(document);
      assert.ok(
        document.statements.every(({ isExtension }) => !isExtension),
        file,
      );
      const { language, text, options } = document;
      assert.deepEqual(
        modelOf(language.read(applyEdits(text, language.editor.format(document, '  ')), options)).statements
          .length,
        game.statements.length,
        file,
      );
      const verdict = quickVerdict(game);
      if (verdict === undefined) continue;
      assert.equal(verdict, isRealizable, file);
      const format = ['spectra', 'structuredslugs', 'slugsin'][decided++ % 3];
      const again = languageNamed(format).read(
        (await exported({ game, format, title: '' }, context())).text,
        {},
      );
      assert.notEqual(quickVerdict(modelOf(again)), !isRealizable, `${file} as ${format}`);
    }
    assert.ok(decided > 90, `${decided}`);
  },
);

test(
  'slugs has the recorded verdict on each export that it finishes',
  { skip: needsCorpus.skip || needs('slugs').skip },
  async (run) => {
    const path = join(folderWith({}), 'game.slugsin');
    let finished = 0;
    for (const { file, isRealizable, document } of rows()) {
      writeFileSync(
        path,
        (await exported({ game: modelOf(document), format: 'slugsin', title: '' }, context())).text,
      );
      const verdict = slugs(path, 5);
      assert.notEqual(verdict, !isRealizable, file);
      finished += Number(verdict !== undefined);
    }
    run.diagnostic(`slugs finished ${finished}`);
    assert.ok(finished > 80);
  },
);

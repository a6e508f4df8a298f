import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { built, folderWith, ROOT } from '../support/built';
import { assertApproximates, automataIn, STABLE } from '../support/examples';

const isInstalled = process.platform !== 'win32' && spawnSync('nvim', ['--version']).status === 0;

const SESSION = `
local function wait_for(what, condition) assert(vim.wait(60000, condition, 20), 'no ' .. what) end
local function choose(title)
  vim.ui.select = function(items, options, done)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then return done(item) end
    end
  end
  local before = vim.b.changedtick
  vim.lsp.buf.code_action()
  wait_for(title, function() return vim.b.changedtick ~= before end)
end
local function warnings(count)
  wait_for(count .. ' warnings', function() return #vim.diagnostic.get(0) == count end)
end

local ok, problem = pcall(function()
  vim.cmd('edit stable.ltl')
  warnings(1)
  print(vim.diagnostic.get(0)[1].message)
  choose('3-color approximation')
  warnings(0)
  vim.cmd('write fixed.ltl')
  choose('Restore the formula')
  warnings(1)
  vim.cmd('write')
end)
if not ok then print(problem) end
vim.cmd(ok and 'qall!' or 'cquit')
`;

test(
  "with the manual's set-up, Neovim shows the warning and applies the fix",
  { skip: !isInstalled && 'nvim is not on PATH' },
  () => {
    const [, setUp] = /```lua\r?\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8'));
    const cwd = folderWith({
      'init.lua': setUp.replace('precision = 3', 'precision = 2'),
      'session.lua': SESSION,
      'stable.ltl': `${STABLE} # 😀\n`,
    });
    const launcher = `#!/bin/sh\nexec '${process.execPath}' '${built('cli.js')}' "$@"\n`;
    writeFileSync(join(cwd, 'omega-lasso'), launcher, { mode: 0o755 });
    const { status, stderr } = spawnSync(
      'nvim',
      ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', '-c', 'luafile session.lua'],
      {
        cwd,
        encoding: 'utf8',
        timeout: 200_000,
        env: {
          ...process.env,
          PATH: cwd + delimiter + process.env.PATH,
          XDG_CACHE_HOME: cwd,
          XDG_STATE_HOME: cwd,
        },
      },
    );
    assert.equal(status, 0, stderr);
    assert.match(stderr, /not GR\(1\); 3-color approximation available for n=2/);
    const read = (name) => readFileSync(join(cwd, name), 'utf8');
    assertApproximates(automataIn(read('fixed.ltl'), 'ltl')[0], STABLE, 2);
    assert.equal(read('stable.ltl'), `${STABLE} # 😀\n`);
  },
);

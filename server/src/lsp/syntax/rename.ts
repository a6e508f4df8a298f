import { LSPErrorCodes, ResponseError, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI, Utils } from 'vscode-uri';
import type { Renaming } from '../../languages/syntax-features';
import type { Document } from '../document';
import { SAVED } from '../documents';
import { normalUri } from '../addresses';
import type { Server } from '../server';
import { aboutDocument } from './requests';

export function rename(server: Server): void {
  const { connection, capabilities, client } = server;
  capabilities.renameProvider = client.textDocument?.rename?.prepareSupport
    ? { prepareProvider: true }
    : true;
  connection.onPrepareRename(
    aboutDocument(server, (document, { position }) => {
      const target = document.features.renameTarget(document.parsed, document.offsetAt(position));
      return target && { range: document.rangeOf(target), placeholder: target.name };
    }),
  );
  connection.onRenameRequest(
    aboutDocument(server, async (document, { position, newName }) => {
      const offset = document.offsetAt(position);
      const own = document.features.rename(document.parsed, offset, newName, document.part?.getText());
      return own
        ? editFor(server, [[document, own], ...(await inOtherFiles(server, document, offset, newName))])
        : null;
    }),
  );
}

/** The same renaming in the file that declares the name, and in each that imports that file. */
async function inOtherFiles(
  server: Server,
  document: Document,
  offset: number,
  name: string,
): Promise<[Document, Renaming][]> {
  const { features, parsed, uri } = document;
  const declared = features.renameImported && features.definition(parsed, offset);
  if (!declared) return [];
  const home = normalUri(document.fileOf(declared).uri);
  const folders = [...server.folders, Utils.dirname(URI.parse(uri)).toString()];
  const uris = [
    home,
    ...server.documents.all().map((each) => normalUri(each.uri)),
    ...(await server.files.below(folders, parsed.language.extensions[0])),
  ];
  const addresses = [...new Set(uris)].filter((address) => address !== normalUri(uri));
  const others = await server.documents.openOrSaved(addresses, parsed.language.id);
  return others.flatMap((other): [Document, Renaming][] => {
    const address = normalUri(other.uri);
    // Most files can be ruled out without reading them as a specification.
    if ((address !== home && !other.text.includes('import')) || other.parsed.language !== parsed.language)
      return [];
    const [path] = [...other.imported].find(([, file]) => file && normalUri(file.uri) === home) ?? [];
    const renaming =
      address === home
        ? features.rename(other.parsed, declared.start, name)
        : path === undefined
          ? undefined
          : features.renameImported!(other.parsed, path, declared.start, name);
    if (renaming && 'refusal' in renaming)
      return [[other, { refusal: `In ${Utils.basename(URI.parse(address))}: ${renaming.refusal}` }]];
    return renaming ? [[other, renaming]] : [];
  });
}

function editFor(server: Server, renamings: readonly [Document, Renaming][]): WorkspaceEdit | ResponseError {
  const files = new Map<string, { file: TextDocument; edits: Map<number, TextEdit> }>();
  for (const [document, renaming] of renamings) {
    if ('refusal' in renaming) return new ResponseError(LSPErrorCodes.RequestFailed, renaming.refusal);
    // The file that was asked about comes first, before its .part file.
    for (const edit of renaming.edits.toSorted((a, b) => Number(!!a.inPart) - Number(!!b.inPart))) {
      const file = document.fileOf(edit);
      const key = normalUri(file.uri);
      const { edits } = files.get(key) ?? files.set(key, { file, edits: new Map() }).get(key)!;
      edits.set(edit.start, { range: document.locationOf(edit).range, newText: edit.text });
    }
  }
  const changes = [...files.values()].map(({ file: { uri, version }, edits }) => ({
    textDocument: { uri, version: version === SAVED ? null : version },
    edits: [...edits.values()],
  }));
  return server.client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: changes }
    : { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

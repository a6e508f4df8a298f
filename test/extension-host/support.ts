import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { languages, Uri, window, workspace } from 'vscode';
import { eventually } from '../support/eventually';

export const inWorkspace = (name) => join(workspace.workspaceFolders[0].uri.fsPath, name);

export async function open(name, text) {
  writeFileSync(inWorkspace(name), text);
  return (await window.showTextDocument(Uri.file(inWorkspace(name)))).document;
}

export const codeOf = ({ code }) => code?.value ?? code;

/** Waits for a diagnostic with this code, and gives it. */
export const diagnostic = (document, code) =>
  eventually(() => {
    const found = languages.getDiagnostics(document.uri).find((each) => codeOf(each) === code);
    assert.ok(found, `no ${code} diagnostic`);
    return found;
  });

export const noDiagnostic = (document, code) =>
  eventually(() => assert.ok(!languages.getDiagnostics(document.uri).map(codeOf).includes(code)));

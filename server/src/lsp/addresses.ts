import { URI, Utils } from 'vscode-uri';

/** Clients differ in how they write drive letters and escapes, so addresses are compared in this form. */
export function normalUri(uri: string): string {
  return URI.parse(uri).toString();
}

export function isPartFile(uri: string): boolean {
  return /\.part$/i.test(URI.parse(uri).path);
}

/** Of a .ltl file. */
export function partUriOf(documentUri: string): string | undefined {
  const uri = URI.parse(documentUri);
  return /\.ltl$/i.test(uri.path)
    ? uri.with({ path: uri.path.replace(/ltl$/i, 'part') }).toString()
    : undefined;
}

/** The address of a file that a document imports. */
export function importUri(documentUri: string, path: string): string {
  return Utils.resolvePath(Utils.dirname(URI.parse(documentUri)), path).toString();
}

/** The name of a file without its extension. */
export function stemOf(uri: string): string {
  return Utils.basename(URI.parse(uri)).replace(/(?<=.)\.[^.]*$/, '');
}

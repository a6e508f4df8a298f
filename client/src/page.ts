import { Uri, type Webview, type WebviewPanel } from 'vscode';

type Page = 'preview' | 'simulator';

/** Shows one of our pages in the panel. It can load nothing outside dist/. */
export function loadPage(view: WebviewPanel, extension: Uri, page: Page, title: string): void {
  const dist = Uri.joinPath(extension, 'dist');
  view.iconPath = Uri.joinPath(extension, 'media/icon.svg');
  view.webview.options = { enableScripts: true, localResourceRoots: [dist] };
  view.webview.html = pageHtml(view.webview, dist, page, title);
}

/** The page holds no text of the user's: that arrives in messages, and goes into text nodes. */
function pageHtml(webview: Webview, dist: Uri, page: Page, title: string): string {
  const file = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(dist, name));
  const own = webview.cspSource;
  // A webview can start a worker only from a blob, so the page fetches the worker's file itself.
  const policy = [
    "default-src 'none'",
    `script-src ${own} 'wasm-unsafe-eval'`,
    `style-src ${own}`,
    `connect-src ${own}`,
    'worker-src blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="stylesheet" href="${file(`${page}-style.css`)}">
  </head>
  <body data-layout-worker="${file('preview-layout.js')}">
    <script src="${file(`${page}.js`)}"></script>
  </body>
</html>`;
}

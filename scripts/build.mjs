// Bundles the extension, the language server and the command into dist/.
import { buildProduct } from './lib/product.mjs';

await buildProduct();

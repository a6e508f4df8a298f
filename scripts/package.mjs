// Makes the .vsix.
import { statSync } from 'node:fs';
import { buildProduct, packageExtension } from './lib/product.mjs';

await buildProduct();
const vsix = packageExtension();
console.log(`${vsix} (${(statSync(vsix).size / 1e6).toFixed(2)} MB)`);

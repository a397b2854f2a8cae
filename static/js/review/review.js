// The review panels. The viewer fetches this when one is first opened, and closes them when a talk
// begins.

import { startComments } from './comments.js';
import { startEditor } from './editor.js';
import { startExport } from './export.js';
import { startVariants } from './variants.js';
import './style.js';

startComments();
startVariants();
startEditor();
startExport();

// Holds back the module that imports it until the review panels have their styles.

import { element, whenLoaded } from '../core/dom.js';

const link = element('link', { rel: 'stylesheet', href: 'static/css/review.css' });
await whenLoaded(document.head.appendChild(link));

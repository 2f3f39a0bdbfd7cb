import { exportPlugin } from './export';
import { register } from './federation';
import { languagePlugin } from './language';

register('automata-kernel', [languagePlugin, exportPlugin]);

// Teaches the editor the language, in cells, in Markdown fences and in .automata files.

import type { IEditorLanguageRegistry } from '@jupyterlab/codemirror';

import type { Importer, Plugin } from './federation';
import { parser } from './tokens';

const NAME = 'automata';
const MIME_TYPE = 'text/x-automata';

export async function languagePlugin(shared: Importer): Promise<Plugin> {
  const codemirror = await shared('@jupyterlab/codemirror');
  return {
    id: 'automata-kernel:language',
    description: 'Syntax colours, brackets, indentation and comments for Automata.',
    autoStart: true,
    requires: [codemirror.IEditorLanguageRegistry],
    activate(app, languages: IEditorLanguageRegistry) {
      languages.addLanguage({
        name: NAME,
        displayName: 'Automata',
        mime: MIME_TYPE,
        extensions: [NAME],
        async load() {
          const { LanguageSupport, StreamLanguage } = await shared('@codemirror/language');
          return new LanguageSupport(StreamLanguage.define(parser));
        }
      });
      app.docRegistry.addFileType({
        name: NAME,
        displayName: 'Automata script',
        extensions: [`.${NAME}`],
        mimeTypes: [MIME_TYPE]
      });
    }
  };
}

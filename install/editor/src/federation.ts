// JupyterLab loads a prebuilt extension as a module federation container. Ours owns no
// dependencies, so the container is small enough to write out, and the build needs no webpack.

import type { JupyterFrontEndPlugin } from '@jupyterlab/application';

/** The application's own copies, which must be used rather than bundled. */
interface SharedModules {
  '@codemirror/language': typeof import('@codemirror/language');
  '@jupyterlab/apputils': typeof import('@jupyterlab/apputils');
  '@jupyterlab/codemirror': typeof import('@jupyterlab/codemirror');
  '@jupyterlab/mainmenu': typeof import('@jupyterlab/mainmenu');
  '@jupyterlab/notebook': typeof import('@jupyterlab/notebook');
  '@jupyterlab/services': typeof import('@jupyterlab/services');
}

export type Plugin = JupyterFrontEndPlugin<void>;
export type Importer = <Name extends keyof SharedModules>(name: Name) => Promise<SharedModules[Name]>;

interface Offer {
  get(): Promise<() => unknown> | (() => unknown);
  loaded?: boolean | number;
}

/** Module name, then version. */
type ShareScope = Record<string, Record<string, Offer> | undefined>;

interface Container {
  init(scope: ShareScope): void;
  get(module: string): Promise<() => { __esModule: true; default: Plugin[] }>;
}

declare global {
  interface Window {
    _JUPYTERLAB?: Record<string, Container>;
  }
}

export function register(name: string, makers: ((shared: Importer) => Promise<Plugin>)[]): void {
  let scope: ShareScope = {};

  async function shared<Name extends keyof SharedModules>(module: Name): Promise<SharedModules[Name]> {
    const offers = Object.values(scope[module] ?? {});
    const offer = offers.find(offer => offer.loaded) ?? offers[0];
    if (!offer) {
      throw new Error(`${name} needs ${module}, which this application does not share`);
    }
    return (await offer.get())() as SharedModules[Name];
  }

  (window._JUPYTERLAB ??= {})[name] = {
    init(given) {
      scope = given;
    },
    async get() {
      const plugins = await Promise.all(makers.map(make => make(shared)));
      return () => ({ __esModule: true, default: plugins });
    }
  };
}

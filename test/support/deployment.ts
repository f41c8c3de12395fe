import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, parseAllDocuments } from 'yaml';
import { ROOT } from './command';

/** What a container would be started with. */
export interface Launch {
  name: string;
  args: string[];
  env: Record<string, string>;
}

export const SERVICES = ['gateway', 'ingest', 'validator', 'rules', 'ledger', 'reports'];

export const dockerfile = () => readFileSync(join(ROOT, 'Dockerfile'), 'utf8');
export const compose = () => parse(readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8'), { merge: true });

export function renderManifests(): any[] {
  const rendered = execFileSync('kubectl', ['kustomize', join(ROOT, 'deploy')], { encoding: 'utf8' });
  return parseAllDocuments(rendered).map((document) => document.toJS());
}

const imageEnv = () =>
  Object.fromEntries(
    (/^ENV (.*)$/m.exec(dockerfile()) as RegExpExecArray)[1].split(' ').map((pair) => pair.split('=')),
  );

/** The job and the deployments, given what the secret `claimwire` holds. */
export function kubernetesLaunches(manifests: any[], secret: Record<string, string>): Launch[] {
  const configMap = (name: string) =>
    manifests.find(({ kind, metadata }) => kind === 'ConfigMap' && metadata.name === name).data;
  return manifests
    .filter(({ kind }) => kind === 'Job' || kind === 'Deployment')
    .map(({ metadata, spec }) => {
      const [container] = spec.template.spec.containers;
      const env = imageEnv();
      for (const { configMapRef } of container.envFrom) Object.assign(env, configMap(configMapRef.name));
      for (const { name, valueFrom } of container.env) {
        const { key } = valueFrom.secretKeyRef;
        if (!(key in secret)) throw new Error(`${metadata.name} needs ${key} in the secret.`);
        env[name] = secret[key];
      }
      return { name: metadata.labels['app.kubernetes.io/component'], args: container.args, env };
    });
}

/** The containers of our image, given what `.env` holds. */
export function composeLaunches(variables: Record<string, string>): Launch[] {
  const fill = (text: string) =>
    text.replace(/\$\{(\w+):([-?])([^}]*)\}/g, (_, name, way, fallback) => {
      if (way === '?' && !variables[name]) throw new Error(`The compose file needs ${name}.`);
      return variables[name] ?? fallback;
    });
  return Object.entries<any>(compose().services)
    .filter(([, { image }]) => image.startsWith('claimwire'))
    .map(([name, { command, environment }]) => {
      const filled = Object.entries<string>(environment).map(([variable, value]) => [variable, fill(value)]);
      return { name, args: command, env: { ...imageEnv(), ...Object.fromEntries(filled) } };
    });
}

/** Points a launch at this machine. Each place is a container's path or address, and what stands in for it. */
export function relocated(launch: Launch, places: Record<string, string>): Launch {
  const move = (value: string) => {
    const place = Object.keys(places).find((each) => value.includes(each));
    return place ? value.replace(place, places[place]) : value;
  };
  const env = Object.fromEntries(Object.entries(launch.env).map(([name, value]) => [name, move(value)]));
  const args = launch.args[0] === 'serve' ? [...launch.args, '--port', '0'] : launch.args;
  return { name: launch.name, args, env: { ...env, CLAIMWIRE_HOST: '127.0.0.1' } };
}

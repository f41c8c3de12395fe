import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { claimwire, ROOT } from '../support';
import { compose, dockerfile, renderManifests, SERVICES } from '../support/deployment';

const manifests = renderManifests();
const ofKind = (wanted: string) => manifests.filter(({ kind }) => kind === wanted);
const selects = (selector: object, labels: Record<string, string>) =>
  Object.entries(selector).every(([name, value]) => labels[name] === value);

async function validate(manifest: any) {
  const models = await import(`kubernetes-models/${manifest.apiVersion}/${manifest.kind}`);
  new models[manifest.kind](manifest).validate();
}

test('every rendered manifest fits its Kubernetes schema, which a wrong one does not', async () => {
  // A job, six each of deployments, autoscalers and budgets, three policies, the service, the volume and the settings.
  expect(manifests).toHaveLength(1 + 18 + 3 + 3);
  for (const manifest of manifests) await validate(manifest);
  const wrong = structuredClone(ofKind('Deployment')[0]);
  wrong.spec.template.spec.containers[0].ports[0].containerPort = 'http';
  await expect(validate(wrong)).rejects.toThrow('containerPort');
});

test.each(SERVICES)(
  '%s has a confined deployment with probes, limits, a budget, an autoscaler and a policy',
  (name) => {
    const { metadata, spec } = ofKind('Deployment').find((each) => each.metadata.name === `claimwire-${name}`);
    const { labels } = spec.template.metadata;
    expect(spec.template.spec).toMatchObject({
      securityContext: { runAsNonRoot: true },
      containers: [
        {
          args: ['serve', '--service', name],
          livenessProbe: { httpGet: { path: '/healthz', port: 'http' } },
          readinessProbe: { httpGet: { path: '/readyz', port: 'http' } },
          ports: [{ name: 'http', containerPort: 8080 }],
          resources: { requests: { cpu: expect.any(String) }, limits: { memory: expect.any(String) } },
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false },
        },
      ],
    });
    const selecting = (kind: string) => ofKind(kind).filter((each) => selects(each.spec.selector.matchLabels, labels));
    expect([selecting('Deployment').length, selecting('PodDisruptionBudget').length]).toEqual([1, 1]);
    expect(ofKind('HorizontalPodAutoscaler').map((each) => each.spec.scaleTargetRef.name)).toContain(metadata.name);
    const fence = ofKind('NetworkPolicy').find((each) => each.spec.policyTypes.length === 2);
    expect(selects(fence.spec.podSelector.matchLabels, labels)).toBe(true);
    expect(selects(ofKind('Service')[0].spec.selector, labels)).toBe(name === 'gateway');
  },
);

test('no secret is written in the manifests', () => {
  expect(ofKind('Secret')).toEqual([]);
  expect(Object.keys(ofKind('ConfigMap')[0].data).join()).not.toMatch(/PASSWORD|SECRET|DATABASE_URL|REDIS_URL/);
});

test('the image runs the command as a user that is not root, on the port that the probes ask', async () => {
  expect(dockerfile().match(/^(USER|EXPOSE|ENTRYPOINT) .*/gm)).toEqual([
    'USER 1000:1000',
    'EXPOSE 8080',
    'ENTRYPOINT ["node", "/app/dist/claimwire.js"]',
  ]);
  expect((await claimwire(['serve', '--help'])).stdout).toMatch(/default:\s+8080/);
});

test('the time zone reaches every container, and Prometheus sends its alerts to the Alertmanager beside it', () => {
  const { services } = compose();
  for (const name of SERVICES) expect(services[name].environment.TZ).toMatch(/^\$\{TZ\b/);
  expect(ofKind('ConfigMap')[0].data).toHaveProperty('TZ');
  const [prometheus, alertmanager] = ['prometheus.yml', 'alertmanager.yml'].map((name) =>
    parse(readFileSync(join(ROOT, 'deploy', 'monitoring', name), 'utf8')),
  );
  expect(prometheus.alerting.alertmanagers).toMatchObject([{ static_configs: [{ targets: ['alertmanager:9093'] }] }]);
  expect(services.alertmanager.volumes.join()).toContain('alertmanager.yml');
  expect(alertmanager.receivers.map(({ name }: any) => name)).toContain(alertmanager.route.receiver);
});

test('the compose file mounts only what exists, and publishes ports only on loopback', () => {
  const { services, volumes } = compose();
  const all = Object.values<any>(services);
  const sources = all
    .flatMap((each) => each.volumes ?? [])
    .flatMap((mount) => mount.split(':').slice(0, -1).slice(0, 1));
  expect(sources.filter((source) => !(source in volumes) && !existsSync(join(ROOT, source)))).toEqual([]);
  expect(all.flatMap((each) => each.ports ?? []).filter((port) => !port.startsWith('127.0.0.1:'))).toEqual([]);
  expect(Object.keys(services)).toEqual(
    expect.arrayContaining(all.flatMap((each) => Object.keys(each.depends_on ?? {}))),
  );
});

#!/usr/bin/env bash
# Builds the container image with no Docker engine and no image registry, runs the demo in it, and serves a file from it.
# It needs root, and Debian's buildah and debootstrap. The base is Debian with this machine's Node. It is not part of CI.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
runner=
server=
finish() {
  if [ -n "$runner" ]; then kill "${server:-$runner}" 2>/dev/null && wait "$runner" || true; fi
  rm -rf --one-file-system "$work"
}
trap finish EXIT
chmod 755 "$work"
export BUILDAH_ISOLATION=chroot
buildah() { command buildah --root "$work/store" --runroot "$work/run" --storage-driver vfs "$@"; }

echo "Making the base image"
base=$(buildah from scratch)
root=$(buildah mount "$base")
debootstrap --variant=minbase bookworm "$root" >"$work/debootstrap.log" || { tail "$work/debootstrap.log"; exit 1; }
install -D "$(node -p process.execPath)" "$root/usr/local/bin/node"
mkdir -p "$root/usr/local/lib/node_modules"
cp -rL "$(npm root --global)/npm" "$root/usr/local/lib/node_modules/"
ln -s ../lib/node_modules/npm/bin/npm-cli.js "$root/usr/local/bin/npm"
# Postgres needs a name for the user that it runs as, which Node's own image has too.
echo 'node:x:1000:1000::/tmp:/bin/sh' >>"$root/etc/passwd"
buildah config --env PATH=/usr/local/bin:/usr/bin:/bin "$base"
buildah commit --quiet --rm "$base" localhost/claimwire-base >/dev/null

echo "Building the Dockerfile"
# The build gets this machine's npm registry and cache, and the image keeps neither.
printf 'registry=%s\nprefer-offline=true\n' "$(npm config get registry)" >"$work/npmrc"
mounts=(--volume "$work/npmrc:/root/.npmrc:ro" --volume "$(npm config get cache):/root/.npm")
if [ -n "${NODE_EXTRA_CA_CERTS:-}" ]; then
  mounts+=(--volume "$NODE_EXTRA_CA_CERTS:/root/ca.crt:ro")
  echo 'cafile=/root/ca.crt' >>"$work/npmrc"
fi
# npm opens more files at once than buildah allows by default.
buildah build --ulimit "nofile=$(ulimit -Hn):$(ulimit -Hn)" --pull-never --build-arg NODE_IMAGE=localhost/claimwire-base "${mounts[@]}" --tag localhost/claimwire .

container=$(buildah from --pull-never localhost/claimwire)
install -d -o 1000 -g 1000 -m 700 "$work/data"
inside=(run --volume "$work/data:/data" "$container" --)
claimwire() { buildah "${inside[@]}" claimwire "$@"; }

echo "Running the demo"
claimwire demo | tail -n 5

echo "Serving"
claimwire estate add 21040 --name 'Example Mutual' --liquidated 2018-01-01 --role fund --us NY10 >/dev/null
key=$(claimwire key add image --role submitter --json | node -p 'JSON.parse(fs.readFileSync(0)).secret')
command buildah --root "$work/store" --runroot "$work/run" --storage-driver vfs "${inside[@]}" \
  claimwire serve --host 127.0.0.1 --port 0 >/dev/null 2>"$work/serve.log" &
runner=$!
for _ in $(seq 120); do
  port=$(sed -n 's/.*"port":\([0-9]*\).*Claimwire is ready.*/\1/p' "$work/serve.log")
  if [ -n "$port" ]; then break; fi
  sleep 1
done
[ -n "$port" ] || { cat "$work/serve.log"; exit 1; }
# The server itself must get the signal. Buildah would kill it outright, and leave its Postgres running.
server=$(sed -n 's/.*"pid":\([0-9]*\).*Claimwire is ready.*/\1/p' "$work/serve.log")
file=21040ACA01NY1000120180507.txt
curl --silent --fail --noproxy '*' "http://127.0.0.1:$port/readyz"
status=$(curl --silent --fail --noproxy '*' --header "Authorization: Bearer $key" --data-binary "@samples/uds/$file" \
  --header 'Content-Type: application/octet-stream' "http://127.0.0.1:$port/api/v1/batches?name=$file&wait=60" |
  node -p 'JSON.parse(fs.readFileSync(0)).batches[0].status')
echo "$file was $status."
[ "$status" = accepted ]
kill "$server"
wait "$runner"
runner=
echo "The server stopped cleanly."

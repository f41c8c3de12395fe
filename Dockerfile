# One image for every service, and for the command. See docs/running/deployment.md.
ARG NODE_IMAGE=node:22-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY tsconfig.json tsconfig.base.json ./
COPY tools tools
COPY libs libs
COPY apps apps
RUN node tools/build.mjs
RUN npm prune --omit=dev --ignore-scripts --no-audit --no-fund
# The embedded Postgres links its libraries at its first start, which the image's user may not do.
RUN node dist/claimwire.js migrate --data /tmp/first-start

FROM ${NODE_IMAGE}
COPY --from=build /app/package.json /app/package.json
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/dist /app/dist
COPY samples /app/samples
RUN ln -s /app/dist/claimwire.js /usr/local/bin/claimwire && install -d -o 1000 -g 1000 -m 700 /data
ENV NODE_ENV=production CLAIMWIRE_DATA=/data CLAIMWIRE_HOST=0.0.0.0
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /tmp
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["node", "/app/dist/claimwire.js"]
CMD ["serve"]

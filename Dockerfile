FROM node:22-bookworm-slim

RUN install -d -o node -g node /app /data
WORKDIR /app
USER node
COPY --chown=node:node . .
# The build installs the packages. `help` then compiles the command line, so that a container has nothing left to do.
RUN npm run build && node bin/gatehouse.mjs help && rm -rf ~/.npm

ENV HOST=0.0.0.0 GATEHOUSE_DATA_DIR=/data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT || 3000}/api/ready`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["node", "bin/gatehouse.mjs", "start"]

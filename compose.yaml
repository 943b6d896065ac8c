# Settings come from .env, which must set POSTGRES_PASSWORD. See docs/deploy.md.
services:
  app:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 70s
    env_file: .env
    environment:
      DATABASE_URL: postgres://gatehouse:${POSTGRES_PASSWORD:?Set it in .env}@postgres/gatehouse
      REDIS_URL: redis://redis
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_started

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: gatehouse
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the image's first, temporary server answers on its socket.
      test: pg_isready -h 127.0.0.1 -U gatehouse
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    # Velocity is rebuilt from the log, so nothing is saved.
    command: ["redis-server", "--save", ""]

volumes:
  data:
  postgres:

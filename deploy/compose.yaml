# Put SECRET_KEY, POSTGRES_PASSWORD (letters and digits) and CAPCOMPOSER_BASE_URL in deploy/.env,
# with any other setting, then: docker compose -f deploy/compose.yaml up --build --detach
name: capcomposer

x-app: &app
  build: { context: .., dockerfile: deploy/Dockerfile }
  restart: unless-stopped
  env_file: .env
  environment:
    DATABASE_URL: postgres://capcomposer:${POSTGRES_PASSWORD:?}@postgres/capcomposer
    REDIS_URL: redis://redis/0
  volumes: ["data:/data"]
  depends_on:
    upgrade: { condition: service_completed_successfully }

services:
  upgrade:
    <<: *app
    command: capcomposer upgrade
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }

  web:
    <<: *app
    # Only the proxy that ends TLS may reach this port.
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/ready')"]

  worker:
    <<: *app
    command: capcomposer worker
    stop_grace_period: 30s
    deploy: { replicas: 2 }

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: capcomposer
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, capcomposer]
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    # It holds only wake-up calls, so nothing in it needs to be kept.
    command: [redis-server, --save, ""]

volumes:
  data:
  postgres:

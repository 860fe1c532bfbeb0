# Needs POSTGRES_PASSWORD and MANZUA_SECRET_KEY in a .env file; see docs/running.md.
name: manzua

x-manzua: &manzua
  build: .
  restart: unless-stopped
  init: true
  logging: &logging
    driver: local # It rotates its files, which the default does not.
  environment:
    DATABASE_URL: postgres://manzua:${POSTGRES_PASSWORD:?set it in .env}@database/manzua
    REDIS_URL: redis://redis:6379/0
    MANZUA_SECRET_KEY: ${MANZUA_SECRET_KEY:?set it in .env}
    MANZUA_ALLOWED_HOSTS: ${MANZUA_ALLOWED_HOSTS:-}
    MANZUA_HTTPS: ${MANZUA_HTTPS:-}
    MANZUA_PROXIES: ${MANZUA_PROXIES:-172.16.0.0/12} # The host's proxy arrives from Docker's network.
    MANZUA_TIME_ZONE: ${MANZUA_TIME_ZONE:-}
    MANZUA_SITE_URL: ${MANZUA_SITE_URL:-}
    MANZUA_SMTP_URL: ${MANZUA_SMTP_URL:-}
    MANZUA_MAIL_FROM: ${MANZUA_MAIL_FROM:-}
    MANZUA_LOG_LEVEL: ${MANZUA_LOG_LEVEL:-}
    MANZUA_LONGEST_FIT_SECONDS: ${MANZUA_LONGEST_FIT_SECONDS:-}
    MANZUA_LONGEST_JOB_SECONDS: ${MANZUA_LONGEST_JOB_SECONDS:-}
    MANZUA_ALIVE_FILE: /tmp/alive
  volumes:
    - cache:/home/manzua/.cache
  depends_on:
    web:
      condition: service_healthy
  healthcheck:
    test: ["CMD-SHELL", "find \"$$MANZUA_ALIVE_FILE\" -mmin -1 | grep -q ."]
    interval: 30s
    start_period: 60s

services:
  database:
    image: postgres:17
    shm_size: 256mb # Parallel queries can outgrow Docker's default of 64 MB.
    logging: *logging
    restart: unless-stopped
    environment:
      POSTGRES_USER: manzua
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "manzua"]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    logging: *logging
    restart: unless-stopped
    volumes:
      - redis:/data
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s
      retries: 12

  web:
    <<: *manzua
    command: ["sh", "-c", "manzua init && exec manzua web --host 0.0.0.0 --port 8000"]
    ports:
      - "127.0.0.1:8000:8000"
    depends_on:
      database:
        condition: service_healthy
      redis:
        condition: service_healthy
    healthcheck:
      # The workers wait for this check, so it must not ask after them.
      test:
        - CMD
        - python
        - -c
        - import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/health/?only=database')
      interval: 10s
      start_period: 60s

  worker:
    <<: *manzua
    command: ["manzua", "worker", "--queue", "slow"]

  quick-worker:
    <<: *manzua
    command: ["manzua", "worker", "--queue", "quick"]

  scheduler:
    <<: *manzua
    command: ["manzua", "scheduler"]

volumes:
  database:
  redis:
  cache:

FROM python:3.12-slim

COPY requirements.txt /source/
RUN pip install --no-cache-dir --requirement /source/requirements.txt
COPY . /source
RUN pip install --no-cache-dir --no-deps /source \
    && useradd --create-home manzua \
    && install -d -o manzua /data /home/manzua/.cache

USER manzua
WORKDIR /data
ENV MANZUA_HOME=/data PYTHONUNBUFFERED=1
EXPOSE 8000
CMD ["manzua", "serve", "--host", "0.0.0.0"]

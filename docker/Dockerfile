# Build from the root of the checkout: docker build -f docker/Dockerfile -t pycno .
# BASE must be Debian 12 or 13.
ARG BASE=debian:13-slim

FROM ${BASE} AS build
RUN apt-get update \
 && apt-get install -y --no-install-recommends default-jdk-headless maven libmpj-java
COPY . /source
WORKDIR /source
ARG COMMIT=unknown
RUN mvn --batch-mode --quiet -Dmaven.test.skip "-Dpycno.commit=$COMMIT" package \
 && mkdir /opt/pycno \
 && tar -xzf jobs/target/pycno-*.tar.gz -C /opt/pycno --strip-components=1

FROM ${BASE}
COPY .ci/packages.sh /tmp/
RUN apt-get update \
 && apt-get install -y --no-install-recommends default-jre-headless \
      $(bash -c 'source /tmp/packages.sh && run_packages') \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt/archives/*.deb \
 && useradd --create-home --uid 1000 pycno \
 && install -d -o pycno -g pycno /data \
 && ln -s /opt/pycno/bin/pycno /usr/local/bin/pycno
COPY --from=build /opt/pycno /opt/pycno
RUN /opt/pycno/bin/archive-classes
# Containers usually forbid one process to read another's memory, which Open MPI would try.
ENV OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_smsc=^cma
USER pycno
WORKDIR /data
ENTRYPOINT ["pycno"]
CMD ["--help"]

# Build this in an unpacked Linux archive. docs/getting-started.md says how to run it.
FROM scratch
COPY sigrelay /usr/local/bin/
COPY LICENSE NOTICE.md /usr/share/doc/sigrelay/
COPY licenses /usr/share/doc/sigrelay/licenses
# The mounted folder is the only place that it can write to.
ENV PATH=/usr/local/bin TMPDIR=/sigrelay
WORKDIR /sigrelay
USER 65532:65532
EXPOSE 3000
ENTRYPOINT ["sigrelay"]
CMD ["run"]

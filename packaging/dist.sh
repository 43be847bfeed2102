#!/usr/bin/env bash
# Builds an archive for each platform in dist/, and their checksums.
# Usage: packaging/dist.sh VERSION OS/ARCH...
set -euo pipefail
cd "$(dirname "$0")/.."

if [[ $# -lt 2 || ! $1 =~ ^[A-Za-z0-9][A-Za-z0-9._+-]*$ ]]; then
	echo 'Give a version and at least one platform, as in: make dist VERSION=v1.2.3' >&2
	exit 2
fi
version=$1
shift

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
# COPYFILE_DISABLE keeps macOS's tar from adding a ._ file for each file.
export CGO_ENABLED=0 COPYFILE_DISABLE=1

# copy_licenses FROM TO
copy_licenses() {
	mkdir -p "$2"
	find "$1/" -maxdepth 1 -type f \( -iname 'LICEN[CS]E*' -o -iname 'COPYING*' -o -iname 'NOTICE*' \) \
		-exec install -m 644 {} "$2" \;
	[[ -n $(ls "$2") ]] || echo "Warning: found no licence in $1" >&2
}

archives=()
for platform; do
	export GOOS=${platform%/*} GOARCH=${platform#*/}
	name=sigrelay_${version}_${GOOS}_${GOARCH}
	root=$stage/$name
	echo "Building $name" >&2

	go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$root/sigrelay" ./cmd/sigrelay
	cp -R LICENSE packaging/NOTICE.md docs "$root"
	if [[ $GOOS == linux ]]; then
		cp packaging/sigrelay.service packaging/Dockerfile "$root"
	fi
	copy_licenses "$(go env GOROOT)" "$root/licenses/go"
	go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/sigrelay | sort -u |
		while read -r module dir; do copy_licenses "$dir" "$root/licenses/$module"; done

	tar -C "$stage" -czf "$stage/$name.tar.gz" "$name"
	archives+=("$name.tar.gz")
done

# Nothing reaches dist/ unless every platform was built.
checksum=(sha256sum)
command -v sha256sum >/dev/null || checksum=(shasum -a 256)
sums=sigrelay_${version}_checksums.txt
(cd "$stage" && "${checksum[@]}" "${archives[@]}" >"$sums")
mkdir -p dist
for file in "${archives[@]}" "$sums"; do
	mv "$stage/$file" dist/
	echo "dist/$file"
done

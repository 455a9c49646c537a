#!/usr/bin/env bash
# fetch-tree.sh SERIES SUITE FOLDER: unpacks Debian's source and configs of a kernel series into FOLDER.
# An empty SUITE means the machine's own. Nothing is installed. Exits with 3 if Debian no longer has the series.
set -euo pipefail
series=$1 suite=$2 folder=$3
names=("linux-source-$series" "linux-config-$series")

mkdir -p "$folder"
scratch=$(mktemp -d "$folder/fetching.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# With lists of its own, apt needs no root, and the machine never sees another suite's packages.
mkdir -p lists/partial
printf 'Dir::State::lists "%s/lists";\nDir::Cache "%s";\nAPT::Sandbox::User "%s";\n' "$PWD" "$PWD" "$(id -un)" >apt.conf
if [ -n "$suite" ]; then
  # shellcheck disable=SC2016
  archive=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' | awk '$1 !~ /-/ && !found++ { print $2 }')
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $archive $suite main" >suite.list
  printf 'Dir::Etc::sourcelist "%s/suite.list";\nDir::Etc::sourceparts "-";\n' "$PWD" >>apt.conf
fi
apt-get -c apt.conf -qq --error-on=any update
apt-cache -c apt.conf show "${names[0]}" >/dev/null 2>&1 || exit 3
apt-get -c apt.conf -qq download "${names[@]}"

for package in *.deb; do dpkg-deb --extract "$package" .; done
[ -d "$folder/${names[1]}" ] || mv "usr/src/${names[1]}" "$folder/"
if [ ! -d "$folder/${names[0]}" ]; then
  tar -xf "usr/src/${names[0]}.tar.xz"
  mv "${names[0]}" "$folder/"
fi

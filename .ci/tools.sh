# Installs what the CI scripts need, when it is missing. Sourced, not run.

tool_dir=${XDG_CACHE_HOME:-$HOME/.cache}/intset-ci
mkdir -p "$tool_dir"

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

update_debian() {
	as_root apt-get -qq update
}

# need_debian PACKAGE...
need_debian() {
	local package missing=()
	for package in "$@"; do
		dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
	done
	[ ${#missing[@]} = 0 ] && return
	update_debian
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null
}

# conda_tool PACKAGE prints the directory of that package's commands, installed once.
conda_tool() {
	local dir=$tool_dir/conda-$1
	[ -x "$dir/bin/$1" ] || micromamba create --quiet --yes --prefix "$dir" --channel conda-forge "$1" >&2
	echo "$dir/bin"
}

# go_tool PACKAGE VERSION prints the path of that command, built once.
go_tool() {
	local dir=$tool_dir/$2
	[ -x "$dir/${1##*/}" ] || GOBIN=$dir go install "$1@$2" >&2
	echo "$dir/${1##*/}"
}

# go_toolchain VERSION prints the directory of that release's go command, which the go command fetches.
go_toolchain() { echo "$(GOTOOLCHAIN=go$1 go env GOROOT)/bin"; }

linter() { go_tool github.com/golangci/golangci-lint/v2/cmd/golangci-lint v2.15.0; }

step() { printf '\n=== %s (at %d s)\n' "$*" "$SECONDS"; }

# tested_packages lists those of the library that have tests. The generator's tests run the go
# command, and gain nothing from other builds.
tested_packages() {
	go list -f '{{if or .TestGoFiles .XTestGoFiles}}{{.ImportPath}}{{end}}' ./... | grep -v '/gen$'
}

export PATH := $(CURDIR)/node_modules/.bin:$(PATH)

PLATFORM := $(shell node -p "process.platform + '-' + process.arch")
ALL_PLATFORMS := $(foreach system,linux darwin win32,$(system)-x64 $(system)-arm64)
# The platforms that `make pack` cross-builds for, or "all".
PLATFORMS :=
CROSS := $(if $(filter all,$(PLATFORMS)),$(ALL_PLATFORMS),$(PLATFORMS))

INSTALLED := node_modules/.package-lock.json
LIBRARIES := types runtime client crud
TEST_PACKAGES := $(patsubst %/package-lock.json,%/$(INSTALLED),\
	$(shell find e2e -name node_modules -prune -o -name package-lock.json -print))
# Each file at the top of npm/src is an entry point of the tsgonest package.
ENTRIES := $(patsubst npm/%,%,$(wildcard npm/src/*.ts))
GOLANGCI_VERSION := v2.15.0
GOLANGCI := .tools/$(GOLANGCI_VERSION)/golangci-lint

sources = $(shell find $(1) -type f -not -name '*_test.go' -not -path '*/testdata/*')
binary = tsgonest-$(1)$(if $(filter win32-%,$(1)),.exe)
words_of = $(subst -, ,$(subst win32,windows,$(subst x64,amd64,$(basename $(1)))))

GO_SOURCES := go.mod package.json $(call sources,cmd internal)
GO_BUILD = CGO_ENABLED=0 go build -trimpath -buildvcs=false -o $@ \
	-ldflags "-s -w -X main.version=$$(node -p "require('./package.json').version")" ./cmd/tsgonest
BINARY := npm/dist/$(call binary,$(PLATFORM))

.PHONY: build run test test-packaging lint typecheck format pack bench clean
.DELETE_ON_ERROR:

build: $(BINARY) npm/dist/sidecar.mjs npm/dist/evaluate-config.mjs npm/dist/schema.json npm/dist/lib/index.d.ts \
	$(LIBRARIES:%=%/dist/index.d.ts)

run: build
	$(BINARY) build
	node example/dist/main.js

test: build $(TEST_PACKAGES)
	go test ./cmd/... ./internal/...
	vitest run

# Installing from git builds the last commit from nothing, which is too slow for `make test`.
test-packaging: build
	TEST_GIT_INSTALL=1 vitest run e2e/packaging/git.test.ts

lint: typecheck $(GOLANGCI)
	@unformatted=$$(gofmt -l cmd internal); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	$(GOLANGCI) run ./cmd/... ./internal/...
	biome ci --error-on-warnings

typecheck: build
	for project in sidecar npm npm/loader $(LIBRARIES) example; do tsc --noEmit -p $$project || exit 1; done

format: $(INSTALLED)
	gofmt -w cmd internal
	biome check --write

pack: build $(foreach platform,$(CROSS),bin/$(call binary,$(platform)))
	rm -rf release
	node scripts/pack.mjs $(CROSS)

bench: build
	cd bench && npm ci && npm run bench

clean:
	rm -rf bin release example/dist npm/dist $(LIBRARIES:%=%/dist)

$(INSTALLED): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

e2e/%/$(INSTALLED): e2e/%/package-lock.json
	cd e2e/$* && npm ci --ignore-scripts --no-audit --no-fund

$(GOLANGCI):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

$(BINARY): $(GO_SOURCES)
	$(GO_BUILD)

bin/tsgonest-%: $(GO_SOURCES)
	GOOS=$(word 1,$(call words_of,$*)) GOARCH=$(word 2,$(call words_of,$*)) $(GO_BUILD)

npm/dist/sidecar.mjs: $(INSTALLED) sidecar/package.json $(call sources,sidecar/src runtime/src)
	npm run --silent --prefix sidecar build

npm/dist/evaluate-config.mjs: $(INSTALLED) $(call sources,npm/loader)
	esbuild npm/loader/evaluate-config.ts npm/loader/config-hooks.ts --bundle --packages=external --platform=node \
		--target=node20 --format=esm --log-level=warning --outdir=$(@D) --out-extension:.js=.mjs

npm/dist/schema.json: internal/config/schema.json
	mkdir -p $(@D) && cp $< $@

npm/dist/lib/index.d.ts: runtime/dist/index.d.ts $(call sources,npm/src)
	cd npm && OUT=dist/lib sh ../scripts/build-library.sh $(ENTRIES)

crud/dist/index.d.ts: runtime/dist/index.d.ts

.SECONDEXPANSION:
$(LIBRARIES:%=%/dist/index.d.ts): %/dist/index.d.ts: $(INSTALLED) %/package.json $$(call sources,$$*/src)
	npm run --silent --prefix $* build

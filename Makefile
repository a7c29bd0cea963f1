export PATH := $(CURDIR)/node_modules/.bin:$(PATH)

PLATFORM := $(shell node -p "process.platform + '-' + process.arch")
BINARY := npm/dist/tsgonest-$(PLATFORM)
INSTALLED := node_modules/.package-lock.json
LIBRARIES := types runtime client crud
TEST_PACKAGES := $(patsubst %/package-lock.json,%/$(INSTALLED),$(shell find e2e -name node_modules -prune -o -name package-lock.json -print))

sources = $(shell find $(1) -type f -not -name '*_test.go' -not -path '*/testdata/*')

.PHONY: build test typecheck

build: $(BINARY) npm/dist/sidecar.mjs npm/dist/lib/index.d.ts $(LIBRARIES:%=%/dist/index.d.ts)

test: build $(TEST_PACKAGES)
	go test ./...
	vitest run

typecheck: build
	for project in sidecar npm $(LIBRARIES); do tsc --noEmit -p $$project || exit 1; done

$(INSTALLED): package-lock.json
	npm ci --ignore-scripts

e2e/%/$(INSTALLED): e2e/%/package-lock.json
	cd e2e/$* && npm ci --ignore-scripts --no-audit --no-fund

$(BINARY): go.mod $(call sources,cmd internal)
	CGO_ENABLED=0 go build -trimpath -o $@ ./cmd/tsgonest

npm/dist/sidecar.mjs: $(INSTALLED) sidecar/package.json $(call sources,sidecar/src runtime/src)
	npm run --silent --prefix sidecar build

npm/dist/lib/index.d.ts: runtime/dist/index.d.ts $(call sources,npm/src)
	cd npm && OUT=dist/lib sh ../scripts/build-library.sh src/index.ts

crud/dist/index.d.ts: runtime/dist/index.d.ts

.SECONDEXPANSION:
$(LIBRARIES:%=%/dist/index.d.ts): %/dist/index.d.ts: $(INSTALLED) %/package.json $$(call sources,$$*/src)
	npm run --silent --prefix $* build

# The judges that have to be built or fetched. judges/__init__.py finds them beside the extension.

JUDGES := $(addprefix $(BUILD)/judges/,dpkg cargo Maven.class packaging)
RUSTC_FOR_JUDGES = /usr/bin/rustc --edition=2018 --cap-lints=allow -C opt-level=1 --out-dir $(@D)

$(BUILD)/judges/dpkg: tests/conformance/judges/dpkg.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) -o $@ $< -ldpkg -lmd

$(BUILD)/judges/cargo: tests/conformance/judges/cargo.rs
	@mkdir -p $(@D)
	$(RUSTC_FOR_JUDGES) --crate-name=semver --crate-type=rlib --cfg='feature="std"' \
		$(lastword $(wildcard /usr/share/cargo/registry/semver-1.*))/src/lib.rs
	$(RUSTC_FOR_JUDGES) --extern semver=$(@D)/libsemver.rlib $<

$(BUILD)/judges/Maven.class: tests/conformance/judges/Maven.java
	javac -cp /usr/share/java/maven3-artifact.jar -d $(@D) $<

# Debian 12's packaging misreads a prefix after an epoch, and Debian 13's has another rule for
# pre-releases. node-gyp carries one from between the two, 23.3.dev0.
$(BUILD)/judges/packaging:
	@mkdir -p $(@D)
	cd $(@D) && tar -xzf "$$(npm pack --silent node-gyp@13.1.0)" --strip-components=3 package/gyp/pylib/packaging

MORE_JUDGES := $(addprefix $(BUILD)/judges/,hackage terraform)

$(BUILD)/judges/hackage: tests/conformance/judges/Hackage.hs
	@mkdir -p $(@D)
	ghc -v0 -Wall -Werror -outputdir $@-objects -o $@ $<

$(BUILD)/judges/terraform: tests/conformance/judges/terraform.go
	@mkdir -p $(@D)
	GO111MODULE=off GOPATH=/usr/share/gocode GOCACHE=$(abspath $@-cache) /usr/bin/go build -o $@ $<

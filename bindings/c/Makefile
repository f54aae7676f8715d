# Builds libqcldpc on Linux, with Go and a C compiler.
#   make                      builds in $(BUILD)
#   make install PREFIX=DIR   installs the header, both libraries and qcldpc.pc; DESTDIR is honoured

PREFIX ?= /usr/local
BUILD ?= build
VERSION ?= v0.0.0
GO ?= go
OBJCOPY ?= objcopy

# Names are only ever added, so this stays.
soname = libqcldpc.so.1
prefix = $(shell realpath -ms "$(PREFIX)")

# Go knows what is out of date, so make always asks it.
.PHONY: all object shared static notices install clean
all: shared static notices

# Both libraries are this one object. Its other symbols are local, so they cannot clash with a program's.
object:
	CGO_ENABLED=1 $(GO) build -trimpath -buildvcs=false -buildmode=c-archive -ldflags '-w -X main.version=$(VERSION)' -o "$(BUILD)/parts.a" .
	$(LD) -r -d --whole-archive "$(BUILD)/parts.a" -o "$(BUILD)/qcldpc.o"
	$(OBJCOPY) --strip-debug --wildcard --keep-global-symbol='qcldpc_*' "$(BUILD)/qcldpc.o"

# The runtime's threads cannot be stopped, so dlclose must leave the library where it is.
shared: object
	$(CC) -shared -s -pthread $(LDFLAGS) -Wl,-soname,$(soname),-z,nodelete,-z,relro,-z,defs -o "$(BUILD)/$(soname)" "$(BUILD)/qcldpc.o"
	ln -sf $(soname) "$(BUILD)/libqcldpc.so"

static: object
	$(AR) rcs "$(BUILD)/libqcldpc.a" "$(BUILD)/qcldpc.o"

notices:
	mkdir -p "$(BUILD)"
	CGO_ENABLED=1 GO="$(GO)" ../../scripts/notices . >"$(BUILD)/NOTICES"

install: all
	install -Dm644 qcldpc.h "$(DESTDIR)$(prefix)/include/qcldpc.h"
	install -Dm755 "$(BUILD)/$(soname)" "$(DESTDIR)$(prefix)/lib/$(soname)"
	ln -sf $(soname) "$(DESTDIR)$(prefix)/lib/libqcldpc.so"
	install -Dm644 "$(BUILD)/libqcldpc.a" "$(DESTDIR)$(prefix)/lib/libqcldpc.a"
	install -Dm644 "$(BUILD)/NOTICES" "$(DESTDIR)$(prefix)/share/doc/qcldpc/NOTICES"
	sed 's/@VERSION@/$(VERSION:v%=%)/' qcldpc.pc.in >"$(BUILD)/qcldpc.pc"
	install -Dm644 "$(BUILD)/qcldpc.pc" "$(DESTDIR)$(prefix)/lib/pkgconfig/qcldpc.pc"

clean:
	rm -rf build

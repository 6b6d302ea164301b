# Shortcuts over CMake. On Debian they also install the packages that are missing.
# Pass options as in: make CMAKE_FLAGS=-DFLASHOVER_CUDA=OFF

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

.PHONY: all demo test install package configure clean

all: configure
	cmake --build build --parallel $(JOBS)

demo: all
	build/flashover select examples/karate.txt --undirected -k 3

test: configure
	cmake --build build --parallel $(JOBS) --target all flashover_tests
	ctest --test-dir build --parallel $(JOBS) --output-on-failure --no-tests=error

# Into /usr/local, or as in: make install PREFIX=~/.local
# The loader finds a library in the system's folders only once ldconfig has listed it.
install: all
	cmake --install build $(if $(PREFIX),--prefix $(PREFIX))
	@if [ -z "$(DESTDIR)" ] && [ -w /etc/ld.so.cache ]; then /sbin/ldconfig; fi

package: all
	cmake --build build --target package

# A folder that plain CMake made keeps its generator.
configure:
	@scripts/install-packages scripts/debian-packages.txt || echo "Going on without them." >&2
	cmake $(if $(wildcard build/CMakeCache.txt),-S . -B build,--preset release) $(CMAKE_FLAGS)

clean:
	rm -rf build build-*

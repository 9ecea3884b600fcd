override CC := emcc
override AR := emar
SQLITE_FLAGS := -O1
# emcc takes longer to start than to compile a file.
LIBRARY_PARTS := $(BUILD)/static/at_once.o

# Where Debian's Emscripten finds its own modules.
export NODE_PATH := $(NODE_PATH):/usr/share/nodejs

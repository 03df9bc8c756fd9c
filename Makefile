# `make help` lists the targets.

VERSION := 1.0.0
BUILD ?= build
CFLAGS ?= -O2 -g

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
LIBRARIES := libgvc libcgraph libcjson readline
LIBRARY_FLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I $(LIBRARIES) 2>/dev/null))
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -DLAZYHEAP_VERSION='"$(VERSION)"' -I. $(LIBRARY_FLAGS)
LDLIBS += $(shell pkg-config --libs $(LIBRARIES) 2>/dev/null) -lm

sources = $(sort $(shell find $(1) -name '$(2)'))
objects = $(patsubst %,$(BUILD)/obj/%.o,$(1))

EMBEDDED := $(call sources,core,*.scm) $(foreach type,html css js,$(call sources,viz,*.$(type)))
LIBRARY_OBJECTS := $(call objects,$(filter-out repl/main.c,$(call sources,core viz repl,*.c)) $(EMBEDDED))
SUPPORT_OBJECTS := $(call objects,$(call sources,tests/support,*.c))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(call sources,tests,*_test.c))
C_FILES := $(call sources,core viz repl tests,*.[ch])

.PHONY: all unit format tidy clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/lazyheap

$(BUILD)/lazyheap: $(call objects,repl/main.c) $(BUILD)/liblazyheap.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/liblazyheap.a: $(LIBRARY_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/obj/%.c.o: %.c
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(call objects,$(EMBEDDED)): $(BUILD)/obj/%.o: % core/base/embed.sh
	@mkdir -p $(@D)
	@sh core/base/embed.sh $< | $(CC) $(CFLAGS) -x c -c -o $@ -

$(BUILD)/tests/%_test: $(BUILD)/obj/tests/%_test.c.o $(SUPPORT_OBJECTS) $(BUILD)/liblazyheap.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS) -lcmocka

unit: $(UNIT_TESTS)
	@set -e; for test in $^; do $$test; done

format:
	clang-format -i $(C_FILES)

tidy:
	clang-tidy --quiet $(or $(FILES),$(filter %.c,$(C_FILES))) -- $(LANGUAGE)

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

# What `baton explore` and `baton judge` link a program with, all in the sysroot's lib/explore/:
#   explore.o, judge.o   the two searches, each with the hooks; NAME.wraps lists what they intercept
#   instrument.flags     how to compile a program, and observed.symbols: which calls to redirect
#   lib*.a               stand-ins for the libraries of the same name
#   programs/            the chapter's programs, instrumented

EXPLORE := $(SYSROOT)/lib/explore
EXPLORE_BUILD := $(BUILD)/explore
TARGET_BINUTIL = $(patsubst %ar,%$(1),$(TARGET_AR))

explore_objects = $(patsubst %,$(EXPLORE_BUILD)/%.o,$(wildcard $(1:%=lib/explore/%/*.[cS])))
EXPLORE_OBJECTS := $(call explore_objects,base hooks run search judge)

# The hooks count on -O2 to make tail calls, so that they leave nothing on the program's stack.
# Under emulation a call is dear, and so are a `rep` and a jump to another page: hence the rest.
EXPLORE_TUNING := -O2 -DCHECKED=0 -flto -flto-partition=one \
                  -mpreferred-stack-boundary=2 -mstringop-strategy=unrolled_loop \
                  -freorder-blocks-algorithm=simple

$(EXPLORE_OBJECTS): $(EXPLORE_BUILD)/%.o: % lib/explore/build.mk $(LIBC_READY)
	@mkdir -p $(@D)
	$(call say,CC)$(USER_CC) $(filter-out -g,$(LIBC_CFLAGS)) -Ilib/explore -fno-strict-aliasing \
		-Wno-missing-field-initializers $(EXPLORE_TUNING) -MMD -MP -c $< -o $@

$(EXPLORE)/explore.o: $(call explore_objects,base hooks run search)
$(EXPLORE)/judge.o: $(call explore_objects,base hooks judge)

# Only reserved names stay visible, so that none can clash with a program's.
$(EXPLORE)/explore.o $(EXPLORE)/judge.o:
	@mkdir -p $(@D)
	$(call say,LD)$(USER_CC) $(EXPLORE_TUNING) -r -nostdlib -flinker-output=nolto-rel $^ -o $@
	@$(call TARGET_BINUTIL,objcopy) --wildcard --keep-global-symbol='__*' -G main $@

$(EXPLORE)/%.wraps: $(EXPLORE)/%.o
	@$(call TARGET_BINUTIL,nm) $< | sed -n 's/.* T __wrap_//p' >$@

$(EXPLORE)/observed.symbols: $(EXPLORE)/explore.o
	@$(call TARGET_BINUTIL,nm) $< | sed -n 's/.* T \(__observed_\(.*\)\)/\2 \1/p' >$@

$(EXPLORE)/instrument.flags: lib/explore/instrument.flags
	@mkdir -p $(@D)
	@cp $< $@

# ---- libc, with its system calls rerouted ----

REROUTED_OBJECTS := $(patsubst %.c,$(EXPLORE_BUILD)/%.o,$(wildcard lib/libc/*/*.c lib/pthread/*.c))

$(REROUTED_OBJECTS): $(EXPLORE_BUILD)/%.o: %.c $(BUILD)/%.o lib/explore/rerouted/baton/syscall.h
	@mkdir -p $(@D)
	$(call say,CC)$(USER_CC) -Ilib/explore/rerouted $(LIBC_CFLAGS) $(OBJECT_FLAGS) -c $< -o $@

$(EXPLORE)/libc.a: $(REROUTED_OBJECTS) $(SYSROOT)/lib/libc.a
	@mkdir -p $(@D)
	@cp $(NEWLIB)/libc.a $@
	@$(TARGET_AR) dS $@ $(NEWLIB_REPLACED:%=lib_a-%.o)
	$(call say,AR)$(TARGET_AR) qs $@ $(REROUTED_OBJECTS)

# ---- The chapter, instrumented. Its makefiles come later, hence the second expansion. ----

instrumented = $(1:%.c=$(EXPLORE_BUILD)/instrumented/%.o)
UNOBSERVED_OBJECTS = $(filter-out $(CHAPTER_OBSERVED_SOURCES:%.c=$(BUILD)/%.o), \
                                  $(CHAPTER_HARNESS_OBJECTS))
.SECONDEXPANSION:

$(EXPLORE_BUILD)/instrumented/%.o: %.c $(BUILD)/%.o $(EXPLORE)/instrument.flags \
                                   $(EXPLORE)/observed.symbols
	@mkdir -p $(@D)
	$(call say,CC)$(USER_CC) -std=gnu11 -O0 -g -Iuser/chapter @$(EXPLORE)/instrument.flags \
		$(WARNINGS) -c $< -o $@
	@$(call TARGET_BINUTIL,objcopy) --redefine-syms=$(EXPLORE)/observed.symbols $@

$(EXPLORE)/libmechanisms.a: $$(call instrumented,$$(MECHANISM_SOURCES))
$(EXPLORE)/libchapter.a: $$(call instrumented,$$(CHAPTER_OBSERVED_SOURCES)) $$(UNOBSERVED_OBJECTS)

$(EXPLORE)/libmechanisms.a $(EXPLORE)/libchapter.a:
	@rm -f $@
	$(call say,AR)$(TARGET_AR) qcs $@ $^

EXPLORE_PROGRAMS := $(patsubst user/chapter/%/variants,$(EXPLORE)/programs/%.o, \
                               $(wildcard user/chapter/*/variants))

$(EXPLORE_PROGRAMS): $(EXPLORE)/programs/%.o: $$(call instrumented,$$(CHAPTER_SOURCES_$$*)) \
                                              user/chapter/%/variants
	@mkdir -p $(@D)
	$(call say,LD)$(USER_CC) -r -nostdlib $(filter %.o,$^) -o $@

EXPLORE_PARTS := $(EXPLORE_PROGRAMS) $(addprefix $(EXPLORE)/,explore.wraps judge.wraps \
	instrument.flags observed.symbols libc.a libmechanisms.a libchapter.a)

.PHONY: explorer
explorer: $(EXPLORE_PARTS)

TEST_NEEDS += explorer

-include $(EXPLORE_OBJECTS:.o=.d)

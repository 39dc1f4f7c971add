/* The explorer's own memory, kept apart so that the program's addresses never depend on it. */
#pragma once

#include "base/basics.h"

/* Zeroed, and never freed. A page costs nothing until it is touched. */
void *arena_allocate(size_t size);

/* Memory that forked children share. */
void *arena_share(size_t size);

/* True while there is still room to stop in good order. */
bool arena_is_low(void);

/* Mappings descend from the top of memory. Has one at this address come down to the arena? */
bool arena_is_reached_by(uint32_t address);

/* Gives an array room for element `index`, moving it if need be. */
#define ARRAY_RESERVE(array, capacity, index)                                                      \
    ((array) = (index) < (capacity)                                                                \
                   ? (array)                                                                       \
                   : arena_grow((array), &(capacity), (index), sizeof(typeof(*(array)))))

OUT_OF_LINE void *arena_grow(void *array, uint32_t *capacity, uint32_t index, size_t element_size);

/* Reading and writing the program's memory, whatever the width. */
#include "base/basics.h"

static OUT_OF_LINE uint64_t value_by_bytes(struct span span)
{
    const uint8_t *bytes = (const uint8_t *)span.address;
    uint64_t value = 0;

    for (uint32_t i = span.size; i-- > 0;)
        value = span.size <= sizeof value ? value << 8 | bytes[i] : hash_extend(value, bytes[i]);
    return value;
}

uint64_t span_value(struct span span)
{
    return span.size == sizeof(uint32_t) ? *(const uint32_t *)span.address : value_by_bytes(span);
}

void span_store(struct span span, uint64_t value)
{
    for (uint32_t i = 0; i < span.size; i++, value >>= 8)
        ((uint8_t *)span.address)[i] = (uint8_t)value;
}

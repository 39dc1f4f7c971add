/* Building a program's address space. */
#include "kernel/process/image.h"

#include "kernel/files/regular.h"
#include "kernel/memory/user_copy.h"
#include "kernel/process/elf.h"
#include "lib/kernel/errors.h"

/* From the top down: the strings, argc with argv and envp, the stack, and a guard. */
#define TEXT_START    (USER_TOP - MAX_ARGUMENTS)
#define POINTER_START (TEXT_START - MAX_ARGUMENTS - PAGE_SIZE / 4)
#define GUARD_SIZE    (16 * PAGE_SIZE)

static int copy_segment(struct address_space *space, struct file *file,
                        const struct elf_segment *segment)
{
    char chunk[1024];
    int error = 0;

    for (uint32_t done = 0, part; !error && done < segment->file_size; done += part) {
        part = MIN(segment->file_size - done, sizeof chunk);
        if (regular_fetch(file, chunk, part, segment->offset + done) != (int)part)
            return -EIO; /* somebody has just shortened it */
        error = copy_to_space(space, segment->address + done, chunk, part);
    }
    return error;
}

static int load_segment(struct address_space *space, struct file *file,
                        const struct elf_segment *segment)
{
    uintptr_t start = ROUND_DOWN(segment->address, PAGE_SIZE);
    size_t length = ROUND_UP(segment->address + segment->memory_size, PAGE_SIZE) - start;

    int error = space_reserve(space, &start, length, PAGE_USER | PAGE_WRITABLE);
    if (!error)
        error = copy_segment(space, file, segment);
    if (!error && !segment->writable) /* nobody can change it, so children may as well share it */
        error = space_protect(space, start, length, PAGE_USER | PAGE_SHARED | PAGE_OF_FILE);
    return error;
}

static int reserve_stack(struct address_space *space)
{
    uintptr_t guard = USER_TOP - MAIN_STACK_SIZE, stack = guard + GUARD_SIZE;

    int error = space_reserve(space, &stack, USER_TOP - stack, PAGE_USER | PAGE_WRITABLE);
    return error ? error : space_reserve(space, &guard, GUARD_SIZE, 0);
}

static const char *read_headers(struct file *file, struct elf_program *program)
{
    char headers[ELF_HEADERS_SIZE];
    int length = regular_fetch(file, headers, sizeof headers, 0);

    return elf_parse(headers, length, file->operations->size(file), program);
}

static int load_file(struct image *image, struct file *file)
{
    struct elf_program program;

    image->problem = read_headers(file, &program);
    if (image->problem)
        return -ENOEXEC;
    image->entry = program.entry;
    image->space = space_create();

    int error = image->space ? reserve_stack(image->space) : -ENOMEM;
    for (int i = 0; !error && i < program.segment_count; i++)
        error = load_segment(image->space, file, &program.segments[i]);
    if (error != -EEXIST)
        return error;
    image->problem = "has segments that share a page";
    return -ENOEXEC;
}

void image_load(struct image *image, const char *name)
{
    struct file *file;

    *image = (struct image){.stack = POINTER_START,
                            .next_pointer = POINTER_START + sizeof(uint32_t),
                            .next_text = TEXT_START};
    image->error = regular_open(name, OPEN_READ, &file);
    if (!image->error) {
        image->error = load_file(image, file);
        file_release(file);
    }
}

static void put(struct image *image, uintptr_t *next, const void *bytes, size_t length)
{
    size_t used = (image->next_pointer - POINTER_START) + (image->next_text - TEXT_START);

    if (!image->error && length > MAX_ARGUMENTS - used)
        image->error = -E2BIG;
    if (!image->error)
        image->error = copy_to_space(image->space, *next, bytes, length);
    if (!image->error)
        *next += length;
}

void image_begin_string(struct image *image)
{
    put(image, &image->next_pointer, &image->next_text, sizeof(uint32_t));
}

void image_add_text(struct image *image, const char *text, size_t length)
{
    put(image, &image->next_text, text, length);
}

void image_end_list(struct image *image)
{
    if (!image->argv_end)
        image->argv_end = image->next_pointer;
    put(image, &image->next_pointer, &(uint32_t){0}, sizeof(uint32_t));
}

int image_finish(struct image *image)
{
    uint32_t argc = (image->argv_end - POINTER_START) / sizeof(uint32_t) - 1;

    if (!image->error)
        image->error = copy_to_space(image->space, POINTER_START, &argc, sizeof argc);
    if (image->error && image->space)
        space_destroy(image->space);
    return image->error;
}

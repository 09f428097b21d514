/* The checker is written to run once and exit, so its exits, its input and output and its allocations are
 * redirected here. */
#include "tests/support/embedded_checker.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static jmp_buf way_out;
static int exit_status;
static FILE *input;

/* Each block lies in a list, so that all can be freed when the checker stops. */
typedef struct Block {
  struct Block *before, *after;
} Block;

static Block blocks = {&blocks, &blocks};

static Block *unlink_block(void *memory) {
  Block *block = memory ? (Block *)memory - 1 : NULL;
  if (block) {
    block->before->after = block->after;
    block->after->before = block->before;
  }
  return block;
}

static void *listed_realloc(void *memory, size_t size) {
  Block *block = realloc(unlink_block(memory), sizeof(Block) + size);
  if (!block)
    abort();
  *block = (Block){&blocks, blocks.after};
  blocks.after->before = block;
  blocks.after = block;
  return block + 1;
}

#define realloc listed_realloc
#define malloc(size) listed_realloc(NULL, size)
#define calloc(count, size) memset(listed_realloc(NULL, (count) * (size)), 0, (count) * (size))
#define free(memory) free(unlink_block(memory))
#define exit(status) (exit_status = (status), longjmp(way_out, 1))
#define fopen(path, mode) input
#define printf(...) (void)fprintf(nowhere, __VA_ARGS__)
#define main checker_main
#undef stderr
#define stderr nowhere
static FILE *nowhere;
int checker_main(int count, char **arguments);
#include "checker/drover-check.c" // NOLINT(bugprone-suspicious-include)

static int status_of_check(void) {
  if (setjmp(way_out) != 0)
    return exit_status;
  /* With no effort, opening the file adds nothing to the work that is allowed. */
  check_and_report((Options){.certificate_path = "input", .effort = 0});
  return 0;
}

EmbeddedCheck embedded_check(const char *text, size_t length, uint64_t most_work) {
  if (!nowhere)
    nowhere = (fopen)("/dev/null", "w");
  input = length > 0 ? fmemopen((void *)text, length, "r") : (fopen)("/dev/null", "r");
  if (!nowhere || !input)
    abort();
  work_left = most_work;
  EmbeddedCheck check = {.status = status_of_check()};
  check.work = most_work - work_left;
  check.usual_allowance = BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * (uint64_t)length;
  while (blocks.after != &blocks)
    free(blocks.after + 1);
  (void)fclose(input);
  return check;
}

#include "src/base/machine.h"

#include <fcntl.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __APPLE__
#include <mach/mach.h>
#endif

enum { MEGABYTE = 1 << 20 };

/* It allocates nothing, since it is asked when memory is short. */
guint resident_megabytes(void) {
#ifdef __APPLE__
  /* The resident size leaves out the pages that the system has compressed. */
  task_vm_info_data_t info = {0};
  mach_msg_type_number_t count = TASK_VM_INFO_COUNT;
  task_info(mach_task_self(), TASK_VM_INFO, (task_info_t)&info, &count);
  return (guint)(info.phys_footprint / MEGABYTE);
#else
  char text[64] = "";
  int fd = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  gssize length = fd < 0 ? 0 : read(fd, text, sizeof text - 1);
  if (fd >= 0)
    close(fd);
  if (length > 0)
    return (guint)(g_ascii_strtoull(text + strcspn(text, " "), NULL, 10) *
                   (guint64)sysconf(_SC_PAGESIZE) / MEGABYTE);
  struct rusage usage = {0};
  getrusage(RUSAGE_SELF, &usage);
  return (guint)(usage.ru_maxrss / 1024);
#endif
}

/* The cap on address space or data in bytes, or G_MAXUINT64. */
static guint64 address_cap(void) {
  struct rlimit space = {RLIM_INFINITY, RLIM_INFINITY}, data = space;
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  rlim_t cap = MIN(space.rlim_cur, data.rlim_cur);
  return cap == RLIM_INFINITY ? G_MAXUINT64 : cap;
}

static guint64 limit_along(const char *root, const char *own, const char *file) {
  g_autofree char *group = g_strdup(own);
  guint64 least = G_MAXUINT64;
  for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
    *end = '\0';
    g_autofree char *path = g_build_filename(root, group, file, NULL), *text = NULL;
    if (g_file_get_contents(path, &text, NULL, NULL) && g_ascii_isdigit(*text))
      least = MIN(least, g_ascii_strtoull(text, NULL, 10));
  }
  return least;
}

guint64 cgroup_limit(const char *membership, const char *root) {
  guint64 least = G_MAXUINT64;
  g_auto(GStrv) lines = g_strsplit(membership, "\n", -1);
  g_autofree char *old_root = g_build_filename(root, "memory", NULL);
  for (char **line = lines; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
    guint64 limit = g_strv_length(fields) < 3 ? G_MAXUINT64
                    : !*fields[1]             ? MIN(limit_along(root, fields[2], "memory.max"),
                                                    limit_along(root, fields[2], "memory.high"))
                    : strstr(fields[1], "memory")
                        ? limit_along(old_root, fields[2], "memory.limit_in_bytes")
                        : G_MAXUINT64;
    least = MIN(least, limit);
  }
  return least;
}

static guint64 bytes_beyond(guint64 bytes, guint held_megabytes) {
  return bytes - MIN(bytes, (guint64)held_megabytes * MEGABYTE);
}

guint usable_megabytes(guint held_megabytes) {
  guint64 bytes = (guint64)sysconf(_SC_PHYS_PAGES) * (guint64)sysconf(_SC_PAGESIZE);
  g_autofree char *membership = NULL;
  guint64 share = g_file_get_contents("/proc/self/cgroup", &membership, NULL, NULL)
                      ? cgroup_limit(membership, "/sys/fs/cgroup")
                      : bytes;
  /* Address space runs well ahead of resident memory. */
  guint64 quarter = bytes_beyond(address_cap(), held_megabytes) / 4;
  guint64 four_fifths = bytes_beyond(MIN(bytes, share), held_megabytes) / 5 * 4;
  return (guint)MAX(1, MIN(four_fifths, quarter) / MEGABYTE);
}

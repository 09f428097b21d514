#include "src/base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static gboolean is_standard(const char *path) {
  return g_str_equal(path, "-");
}

const char *file_title(const char *path) {
  return is_standard(path) ? "<stdin>" : path;
}

static gboolean cannot(const char *verb, const char *title, GError **error) {
  return FAIL(error, FAULT_IO, "%s: cannot %s: %s", title, verb, g_strerror(errno));
}

/* FALSE if a limit comes before FD has something to read. */
static gboolean wait_for_input(int fd, Meter *meter) {
  enum { MILLISECONDS_BETWEEN_POLLS = 10 };
  struct pollfd input = {.fd = fd, .events = POLLIN};
  do
    meter_poll(meter);
  while (!meter->halted && poll(&input, 1, MILLISECONDS_BETWEEN_POLLS) == 0);
  return !meter->halted;
}

static gboolean read_all(int fd, const char *title, guint max_megabytes, Meter *meter,
                         GString *text, GError **error) {
  gsize most = (gsize)max_megabytes << 20;
  struct stat status;
  gboolean too_large = fstat(fd, &status) == 0 && (gsize)status.st_size > most;
  while (!too_large) {
    if (meter && !wait_for_input(fd, meter))
      return meter_check(meter, error);
    char block[1 << 16];
    gssize got = read(fd, block, sizeof block);
    if (got == 0)
      return TRUE;
    if (got < 0 && errno != EINTR)
      return cannot("read", title, error);
    g_string_append_len(text, block, MAX(got, 0));
    too_large = text->len > most;
  }
  return BAD_INPUT(error, "%s: the file is larger than the limit of %u MiB", title, max_megabytes);
}

GString *file_read(const char *path, guint max_megabytes, Meter *meter, GError **error) {
  int fd = is_standard(path) ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
  if (fd < 0) {
    cannot("read", path, error);
    return NULL;
  }
  g_autoptr(GString) text = g_string_new(NULL);
  gboolean whole = read_all(fd, file_title(path), max_megabytes, meter, text, error);
  if (!is_standard(path))
    close(fd);
  return whole ? g_steal_pointer(&text) : NULL;
}

static gboolean write_all(int fd, const char *title, const char *data, gsize length,
                          GError **error) {
  for (gsize done = 0; done < length;) {
    gssize put = write(fd, data + done, length - done);
    if (put < 0 && errno != EINTR)
      return cannot("write", title, error);
    done += (gsize)MAX(put, 0);
  }
  return TRUE;
}

/* Devices and pipes cannot be renamed over. */
static gboolean write_in_place(const char *path, const char *data, gsize length, GError **error) {
  int fd = open(path, O_WRONLY | O_CLOEXEC);
  if (fd < 0)
    return cannot("write", path, error);
  gboolean written = write_all(fd, path, data, length, error);
  return close(fd) == 0 ? written : written && cannot("write", path, error);
}

/* The open descriptor that PATH names, as /dev/stdout does, or -1. */
static int descriptor_named(const char *path) {
  guint64 number = 0;
  if (is_standard(path) || g_str_equal(path, "/dev/stdout"))
    return STDOUT_FILENO;
  if (g_str_equal(path, "/dev/stderr"))
    return STDERR_FILENO;
  gboolean is_numbered =
      g_str_has_prefix(path, "/dev/fd/") || g_str_has_prefix(path, "/proc/self/fd/");
  if (is_numbered &&
      g_ascii_string_to_unsigned(strrchr(path, '/') + 1, 10, 0, G_MAXINT, &number, NULL))
    return (int)number;
  struct stat named, open;
  if (stat(path, &named) != 0 || S_ISCHR(named.st_mode))
    return -1;
  for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++)
    if (fstat(fd, &open) == 0 && named.st_dev == open.st_dev && named.st_ino == open.st_ino)
      return fd;
  return -1;
}

gboolean file_is_stdout(const char *path) {
  return path && descriptor_named(path) == STDOUT_FILENO;
}

gboolean file_is_stream(const char *path) {
  struct stat status;
  return descriptor_named(path) >= 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

/* Where the symbolic links at PATH lead, whether or not a file is there. NULL if they go in a circle. */
static char *destination_of(const char *path) {
  enum { MOST_LINKS = 40 };
  g_autofree char *present = g_strdup(path);
  for (guint links = 0; links < MOST_LINKS; links++) {
    g_autofree char *next = g_file_read_link(present, NULL), *folder = g_path_get_dirname(present);
    if (!next)
      return g_steal_pointer(&present);
    g_free(present);
    present = g_path_is_absolute(next) ? g_strdup(next) : g_build_filename(folder, next, NULL);
  }
  errno = ELOOP;
  return NULL;
}

/* GLib's own would apply the umask to the earlier file's mode. The owner is kept where that is allowed. */
static gboolean replace(const char *path, const char *title, const char *data, gsize length,
                        GError **error) {
  struct stat earlier;
  gboolean exists = stat(path, &earlier) == 0;
  g_autofree char *folder = g_path_get_dirname(path),
                  *temporary = g_build_filename(folder, ".drover-XXXXXX", NULL);
  int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, exists ? 0600 : 0666);
  if (fd < 0)
    return cannot("write", title, error);
  if (exists && fchown(fd, earlier.st_uid, earlier.st_gid) != 0 &&
      fchown(fd, (uid_t)-1, earlier.st_gid) != 0)
    earlier.st_mode &= ~(mode_t)S_IRWXG | (earlier.st_mode & S_IRWXO)
                                              << 3; /* another group gains nothing */
  gboolean written = write_all(fd, title, data, length, error) &&
                     (!exists || (fchmod(fd, earlier.st_mode & 0777) == 0 && fsync(fd) == 0) ||
                      cannot("write", title, error));
  written = close(fd) == 0 ? written : written && cannot("write", title, error);
  written = written && (rename(temporary, path) == 0 || cannot("write", title, error));
  if (!written)
    unlink(temporary);
  return written;
}

gboolean file_write(const char *path, const void *data, gsize length, GError **error) {
  int fd = descriptor_named(path);
  if (fd >= 0)
    return write_all(fd, is_standard(path) ? "<stdout>" : path, data, length, error);
  if (!file_check_writable(path, error))
    return FALSE;
  if (file_is_stream(path))
    return write_in_place(path, data, length, error);
  g_autofree char *destination = destination_of(path);
  return destination ? replace(destination, path, data, length, error)
                     : cannot("write", path, error);
}

gboolean file_check_writable(const char *path, GError **error) {
  int fd = descriptor_named(path);
  if (fd >= 0)
    return fcntl(fd, F_GETFL) >= 0 || cannot("write", path, error);
  if (g_file_test(path, G_FILE_TEST_IS_DIR))
    return FAIL(error, FAULT_IO, "%s: cannot write: it is a directory", path);
  gboolean exists = g_file_test(path, G_FILE_TEST_EXISTS);
  g_autofree char *destination = destination_of(path);
  if (!destination || (exists && access(path, W_OK) != 0))
    return cannot("write", path, error);
  g_autofree char *folder = g_path_get_dirname(destination);
  if (file_is_stream(path) || access(folder, W_OK | X_OK) == 0)
    return TRUE;
  return cannot(exists ? "write a new file beside it, to replace it safely" : "write", path, error);
}

gboolean file_is_input(const char *output, const char *input) {
  struct stat a, b;
  return (is_standard(output) ? fstat(STDOUT_FILENO, &a) : stat(output, &a)) == 0 &&
         S_ISREG(a.st_mode) &&
         (is_standard(input) ? fstat(STDIN_FILENO, &b) : stat(input, &b)) == 0 &&
         a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

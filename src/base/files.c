#include "src/base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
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

static gboolean read_all(int fd, const char *title, guint max_megabytes, GString *text,
                         GError **error) {
  gsize most = (gsize)max_megabytes << 20;
  struct stat status;
  gboolean too_large = fstat(fd, &status) == 0 && (gsize)status.st_size > most;
  while (!too_large) {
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

GString *file_read(const char *path, guint max_megabytes, GError **error) {
  int fd = is_standard(path) ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
  if (fd < 0) {
    cannot("read", path, error);
    return NULL;
  }
  g_autoptr(GString) text = g_string_new(NULL);
  gboolean whole = read_all(fd, file_title(path), max_megabytes, text, error);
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

gboolean file_write(const char *path, const void *data, gsize length, GError **error) {
  if (is_standard(path))
    return write_all(STDOUT_FILENO, "<stdout>", data, length, error);
  if (!file_check_writable(path, error))
    return FALSE;
  struct stat status;
  gboolean exists = stat(path, &status) == 0;
  if (exists && !S_ISREG(status.st_mode))
    return write_in_place(path, data, length, error);
  char *linked = realpath(path, NULL); /* a symbolic link stays one */
  g_autoptr(GError) cause = NULL;
  gboolean written =
      g_file_set_contents_full(linked ? linked : path, data, (gssize)length,
                               G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_ONLY_EXISTING,
                               exists ? (int)(status.st_mode & 0777) : 0666, &cause);
  free(linked);
  return written || FAIL(error, FAULT_IO, "%s: cannot write: %s", path, cause->message);
}

gboolean file_check_writable(const char *path, GError **error) {
  if (is_standard(path))
    return TRUE;
  if (g_file_test(path, G_FILE_TEST_IS_DIR))
    return FAIL(error, FAULT_IO, "%s: cannot write: it is a directory", path);
  g_autofree char *folder = g_path_get_dirname(path);
  gboolean exists = g_file_test(path, G_FILE_TEST_EXISTS);
  return access(exists ? path : folder, W_OK) == 0 || cannot("write", path, error);
}

gboolean file_is_same(const char *path, const char *other) {
  struct stat a, b;
  return stat(path, &a) == 0 && stat(other, &b) == 0 && S_ISREG(a.st_mode) &&
         a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

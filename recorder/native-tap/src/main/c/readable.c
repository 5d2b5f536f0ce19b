#include "readable.h"

#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The kernel reads the set before it rejects the operation, and changes nothing. Unlike
   process_vm_readv this passes sandboxes, and works on device memory. */
static bool is_page_readable(uintptr_t page) {
  enum { NO_OPERATION = -1, SIGNAL_SET_BYTES = 8 };
  if (page < LOWEST_ADDRESS) return false;
  int error = errno;
  syscall(SYS_rt_sigprocmask, NO_OPERATION, page, NULL, SIGNAL_SET_BYTES);
  bool is_fault = errno == EFAULT;
  errno = error;
  return !is_fault;
}

int64_t readable_prefix(const void *address, int64_t bytes) {
  uintptr_t start = (uintptr_t)address, page = start & -(uintptr_t)PAGE_BYTES;
  while ((int64_t)(page - start) < bytes && is_page_readable(page)) page += PAGE_BYTES;
  return greater(0, lesser(bytes, (int64_t)(page - start)));
}

bool was_readable(const void *address, int64_t bytes) {
  enum { FEW_BYTES = 256, REMEMBERED_PAGES = 32 };
  /* Each holds one more than a page's number, so that 0 is none. */
  static PER_THREAD uintptr_t remembered[REMEMBERED_PAGES];
  uintptr_t page = (uintptr_t)address / PAGE_BYTES, *entry = &remembered[page % REMEMBERED_PAGES];
  if (bytes <= 0 || bytes > FEW_BYTES || (uintptr_t)address % PAGE_BYTES + bytes > PAGE_BYTES) {
    return is_readable(address, bytes);
  }
  if (*entry != page + 1 && is_readable(address, bytes)) *entry = page + 1;
  return *entry == page + 1;
}

int64_t readable_string_length(const char *text, int64_t limit) {
  for (int64_t length = 0; length < limit;) {
    int64_t span =
        lesser(limit - length, PAGE_BYTES - (int64_t)((uintptr_t)(text + length) % PAGE_BYTES));
    if (!is_readable(text + length, span)) return -1;
    const char *end = memchr(text + length, 0, (size_t)span);
    if (end) return end - text;
    length += span;
  }
  return greater(limit, 0);
}

// QProcess starts a program by a `clone` that shares memory. The thread sanitizer takes every `clone` for a
// `fork` and fails a check of its own, so under it the suites are linked to call the C library's directly.

extern "C" {

// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
int __clone(int (*start)(void*), void* stack, int flags, void* argument, ...);

int unwatchedClone(int (*start)(void*), void* stack, int flags, void* argument, int* processHandle) {
    return __clone(start, stack, flags, argument, processHandle);
}
}

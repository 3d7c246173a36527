/* A host with a limit on work. */
#include "core/base/host.h"

static Status limited_poll(Host *host) {
  LimitedHost *limited = (LimitedHost *)host;
  if (--limited->polls_left <= 0) return STATUS_GAVE_UP;
  return limited->outer->poll(limited->outer);
}

LimitedHost host_limit(Host *outer, int polls) {
  return (LimitedHost){
      .base = {.resize = outer->resize,
               .release = outer->release,
               .poll = limited_poll},
      .outer = outer,
      .polls_left = polls,
  };
}

/* Registering functions, and the frame around each call. */
#include "ext/functions/function.h"

/* Hosts from 3.45 want to be told of a subtype; older ones ignore the flag. */
#ifndef SQLITE_RESULT_SUBTYPE
#define SQLITE_RESULT_SUBTYPE 0x001000000
#endif

static const Function *function_of(sqlite3_context *context) {
  return ((Binding *)sqlite3_user_data(context))->definition;
}

void function_finish(sqlite3_context *context, Status status) {
  if (status == STATUS_OK || status == STATUS_DONE) return;
  char *message;
  int rc = connection_report(function_connection(context),
                             function_of(context)->name, status, &message);
  if (message) {
    sqlite3_result_error(context, message, -1);
  } else if (rc == SQLITE_NOMEM) {
    sqlite3_result_error_nomem(context);
  } else {
    sqlite3_result_error_code(context, rc);
  }
  sqlite3_free(message);
}

static Status call_body(Call *call, const Function *function, int argc,
                        sqlite3_value **argv) {
  if (argc < function->required_count || argc > function->argument_count) {
    return FAIL(call->connection, "%s; usage: %s%s",
                argc > function->argument_count ? "too many arguments"
                                                : "an argument is missing",
                function->name, function->usage);
  }
  for (int i = 0; i < argc; i++) {
    TRY(value_read(&call->argument[i], argv[i]));
    if (i < function->required_count && value_is_null(&call->argument[i])) {
      return STATUS_DONE;
    }
  }
  return function->body(call);
}

void function_run(sqlite3_context *context, int argc, sqlite3_value **argv) {
  Connection *connection = function_connection(context);
  Host *host = &connection->host;
  Call call = {.context = context,
               .connection = connection,
               .arena = {.host = host},
               .out = {.host = host},
               .storage = {{.host = host}, {.host = host}}};
  /* Items too large for the connection to keep stay with the statement. They
   * are the last argument wherever they can be so large. */
  Request *held = argc > 0 ? sqlite3_get_auxdata(context, argc - 1) : NULL;
  if (held) held->references++;
  call.request = held;
  host->work = 0;
  function_finish(context, call_body(&call, function_of(context), argc, argv));
  if (call.request && call.request != held &&
      call.request->arguments.items_only) {
    sqlite3_set_auxdata(context, argc - 1, call.request, request_release);
  } else {
    request_release(call.request);
  }
  arena_clear(&call.arena);
  buffer_clear(&call.out);
  buffer_clear(&call.storage[0]);
  buffer_clear(&call.storage[1]);
}

int function_register(Connection *connection, const Function *function) {
  Binding *binding = binding_new(connection, function);
  if (!binding) return SQLITE_NOMEM;
  int flags = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS |
              (function->gives_json ? SQLITE_RESULT_SUBTYPE : 0);
  if (function->step) {
    return sqlite3_create_function_v2(
        connection->db, function->name, function->argument_count, flags,
        binding, NULL, function->step, function->final, binding_free);
  }
  /* Any number of arguments, so that a wrong number gets the usage. */
  return sqlite3_create_function_v2(
      connection->db, function->name, -1, flags, binding,
      function->scalar ? function->scalar : function_run, NULL, NULL,
      binding_free);
}

Status call_rgs(Call *call, int index, const char *name, int limit,
                Partition *partition) {
  return decode_rgs(call->connection, name, &call->argument[index], limit,
                    &call->storage[index], partition);
}

Status call_give_rgs(Call *call, const Partition *partition) {
  format_numbers(&call->out, partition->rgs, partition->n);
  TRY(host_work(call->out.host, (int64_t)8 * partition->n));
  return result_json_buffer(call->context, &call->out);
}

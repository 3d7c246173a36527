/*
 * Where JSON values end. The host's JSON functions say what they mean, but not
 * how each was spelt, nor, in most versions, where a mistake is.
 */
#ifndef CORE_TEXT_JSON_SYNTAX_H
#define CORE_TEXT_JSON_SYNTAX_H

#include "core/text/scanner.h"

/* Passes over one value. */
PRIVATE Status json_skip_value(Scanner *scanner);

/* Within an array or object: passes over its opening bracket or a comma, a key
 * if there is one, and the next value. STATUS_DONE at the end. */
PRIVATE Status json_next_member(Scanner *scanner, Span *value);

#endif

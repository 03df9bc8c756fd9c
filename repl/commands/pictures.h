// What every command that draws has in common.
#ifndef REPL_COMMANDS_PICTURES_H
#define REPL_COMMANDS_PICTURES_H

#include "repl/session/session.h"
#include "viz/graphviz/engine.h"

// The format that the path's extension asks for. It fails the reply if there is none, or if the
// file may not be written, so that a command can find out before it does any work.
bool picture_target(const Session *session, const char *path, Format *format, Reply *reply);
// Lays the DOT out, writes the picture through session_write_file, and frees the DOT.
bool picture_write(const Session *session, Text *dot, const char *path, Format format,
                   Reply *reply);
// Gives the DOT in the text and under the key "dot", and frees it.
void picture_print(Text *dot, Reply *reply);

// Draws the views of all the collectors side by side.
bool picture_write_comparison(Session *session, const char *path, Format format, Reply *reply);

#endif

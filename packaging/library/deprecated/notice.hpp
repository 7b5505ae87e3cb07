#pragma once

#ifndef PROOFWALK_ALLOW_DEPRECATED_HEADERS
#pragma message(                                                                                             \
    "This Proofwalk header is deprecated: the manual lists those that are meant for users. Define PROOFWALK_ALLOW_DEPRECATED_HEADERS to hide this note.")
#endif

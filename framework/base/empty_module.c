/* The source of a module that has no code of its own, and only links libraries. C forbids an empty file. */
typedef int empty_module;

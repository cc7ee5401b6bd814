internals = {'include_directories': all_headers, 'link_with': core, 'dependencies': libraries}
executable('draw-only', 'bench/draw_only.c', kwargs: internals)

library_sources += files('claims.c', 'registry.c')

# A figure's colours go by this order, so a new one goes last.
built_ins = [
  'conditional_median',
  'conditional_quantile',
  'zhao_median',
  'zhao_leftmost',
  'majority_median',
  'random_dictator',
  'optimal',
  'wide_median',
  'median',
  'leftmost',
  'left_right_middle',
  'spike',
  'two_extremes',
  'proportional',
  'percentile',
  'crowded_side',
  'clamped_prediction',
  'median_with_prediction',
  'hedged_prediction',
  'far_from_median',
  'random_end',
  'opposite_arc',
]

# NAME.yaml is a rule file, which is built into the program as it stands. The others are NAME.c.
# Where there are both, the code is a faster way to follow the rule.
foreach name : built_ins
  if fs.exists(name + '.yaml')
    escaped = fs.read(name + '.yaml').strip().replace('\\', '\\\\').replace('"', '\\"')
    is_tuned = fs.exists(name + '.c')
    library_sources += is_tuned ? files(name + '.c') : []
    library_sources += configure_file(
      input: 'rule_text.c.in',
      output: name + '_text.c',
      configuration: {
        'file': name + '.yaml',
        'symbol': name,
        'tuned': is_tuned ? '&fb_tuned_' + name : 'NULL',
        'name': name.replace('_', '-'),
        'text': escaped.replace('\n', '\\n'),
      })
  endif
endforeach
registries += [[built_ins, 'built_in', 'mechanisms', 'fb_built_in', 'mechanisms/registry.h', 'FB_MAX_BUILT_INS']]

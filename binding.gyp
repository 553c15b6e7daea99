# The kernels: every *.cpp under native-workers/kernels. Those named *.isa.cpp are compiled again for each wider
# instruction set, into a static library of that set, and kernels/dispatch.h picks a copy at run time.
#
# The baseline copies belong to the addon itself and not to a library. A linker keeps the first copy that it meets of
# an inline function such as std::min, and only an object file is sure to come before every library.
{
  'variables': {
    'kernel_sources': [
      "<!@(node -p \"fs.readdirSync('native-workers/kernels', { recursive: true }).filter(name => name.endsWith('.cpp')).map(name => 'native-workers/kernels/' + name.replaceAll(path.sep, '/')).sort().join(' ')\")",
    ],
    # Contraction is off so that a pixel's arithmetic is the same in every loop that reaches it. MSVC's is off already.
    'gnu_flags': ['-O2', '-ffp-contract=off', '-fvisibility=hidden'],
    'avx2_flags': ['-mavx2', '-mfma'],
    'avx512_flags': ['-mavx512f', '-mavx512dq', '-mavx512bw', '-mavx512vl', '-mfma'],
  },

  'target_defaults': {
    'sources': ['<@(kernel_sources)'],
    # These conditions are applied last, so they override Node's defaults, which turn exceptions off.
    'target_conditions': [
      ['OS=="win"', {
        'defines': ['NOMINMAX'],
        'defines!': ['_HAS_EXCEPTIONS=0'],
        'msvs_settings': {
          'VCCLCompilerTool': {
            'ExceptionHandling': 1,
            # Link-time code generation could move code from one instruction set's copy into another's.
            'WholeProgramOptimization': 'false',
            'AdditionalOptions': ['/permissive-', '/Zc:lambda', '/utf-8', '/bigobj'],
          },
        },
      }, {
        'cflags_cc': ['<@(gnu_flags)', '-fomit-frame-pointer'],
        'cflags_cc!': ['-fno-exceptions'],
        # GCC 12 finds hundreds of uninitialised variables in its own AVX-512 header.
        'cflags!': ['-Wall', '-Wextra'],
        'xcode_settings': {
          'GCC_ENABLE_CPP_EXCEPTIONS': 'YES',
          'MACOSX_DEPLOYMENT_TARGET': '11.0',
          'OTHER_CPLUSPLUSFLAGS': ['<@(gnu_flags)'],
        },
      }],
    ],
  },

  'targets': [
    {
      'target_name': 'kernels',
      'include_dirs': ["<!(node -p \"require('node-addon-api').include_dir\")"],
      'defines': ['NAPI_VERSION=8', 'NAPI_CPP_EXCEPTIONS'],
      'conditions': [['target_arch=="x64"', { 'dependencies': ['avx2', 'avx512'] }]],
    },
  ],

  'conditions': [
    ['target_arch=="x64"', {
      'targets': [
        {
          'target_name': 'avx2',
          'type': 'static_library',
          'win_delay_load_hook': 'false',
          'sources/': [['exclude', '.'], ['include', '[.]isa[.]cpp$']],
          'cflags': ['<@(avx2_flags)'],
          'xcode_settings': { 'OTHER_CPLUSPLUSFLAGS': ['<@(avx2_flags)'] },
          'msvs_settings': { 'VCCLCompilerTool': { 'AdditionalOptions': ['/arch:AVX2'] } },
        },
        {
          'target_name': 'avx512',
          'type': 'static_library',
          'win_delay_load_hook': 'false',
          'sources/': [['exclude', '.'], ['include', '[.]isa[.]cpp$']],
          'cflags': ['<@(avx512_flags)'],
          'xcode_settings': { 'OTHER_CPLUSPLUSFLAGS': ['<@(avx512_flags)'] },
          'msvs_settings': { 'VCCLCompilerTool': { 'AdditionalOptions': ['/arch:AVX512'] } },
        },
      ],
    }],
  ],
}

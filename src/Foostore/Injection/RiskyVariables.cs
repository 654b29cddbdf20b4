namespace Foostore.Injection;

/// <summary>
/// The well-known variables that choose what code a program runs, or where its traffic goes. An entry may have been
/// imported, or written by another member, so it does not get to set them.
/// </summary>
internal static class RiskyVariables
{
    /// <summary>A star stands for any rest of the name.</summary>
    private const string ForCode = """
        PATH PATHEXT COMSPEC SHELL HOME USERPROFILE APPDATA SYSTEMROOT TMPDIR TEMP TMP XDG_* PIN FOOSTORE_*
        LD_* DYLD_* GCONV_PATH GLIBC_TUNABLES LOCPATH NLSPATH HOSTALIASES RES_OPTIONS TERMINFO
        IFS ENV BASH_* BASHOPTS SHELLOPTS PS0 PS1 PS2 PS4 PROMPT_COMMAND CDPATH FPATH ZDOTDIR PSModulePath
        EDITOR VISUAL PAGER MANPAGER BROWSER LESSOPEN LESSCLOSE VIMINIT PSQLRC PSQL_EDITOR PSQL_PAGER
        SSH_ASKPASS SSH_AUTH_SOCK SUDO_ASKPASS GNUPGHOME RSYNC_RSH TAR_OPTIONS MAKEFLAGS MAKEFILES CC CXX
        GIT_SSH GIT_SSH_COMMAND GIT_ASKPASS GIT_CONFIG* GIT_DIR GIT_EXEC_PATH GIT_EDITOR GIT_SEQUENCE_EDITOR
        GIT_PAGER GIT_EXTERNAL_DIFF GIT_PROXY_COMMAND GIT_TEMPLATE_DIR GIT_SSL_* GIT_TRACE*
        PYTHONPATH PYTHONHOME PYTHONSTARTUP PYTHONINSPECT PYTHONWARNINGS PYTHONUSERBASE PYTHONBREAKPOINT
        PERL5OPT PERL5LIB PERL5DB PERLLIB RUBYOPT RUBYLIB GEM_HOME GEM_PATH BUNDLE_GEMFILE PHPRC PHP_INI_SCAN_DIR
        NODE_OPTIONS NODE_PATH LUA_INIT* LUA_PATH* LUA_CPATH* GOFLAGS RUSTC RUSTC_WRAPPER
        CLASSPATH JAVA_HOME JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
        DOTNET_STARTUP_HOOKS DOTNET_ROOT CORECLR_* GTK_MODULES QT_PLUGIN_PATH
        OPENSSL_CONF OPENSSL_MODULES OPENSSL_ENGINES SSL_CERT_FILE SSL_CERT_DIR SSLKEYLOGFILE CURL_HOME WGETRC
        CURL_CA_BUNDLE REQUESTS_CA_BUNDLE NODE_EXTRA_CA_CERTS NODE_TLS_REJECT_UNAUTHORIZED
        KUBECONFIG DOCKER_HOST DOCKER_CONFIG AWS_CONFIG_FILE
        """;

    /// <summary>Programs read these in small letters too.</summary>
    private const string InAnyCase = "HTTP_PROXY HTTPS_PROXY FTP_PROXY ALL_PROXY NPM_CONFIG_*";

    public static bool Has(string name)
    {
        var systemsRule = OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return IsIn(ForCode, name, systemsRule) || IsIn(InAnyCase, name, StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsIn(string list, string name, StringComparison comparison) =>
        list.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Any(item => item.EndsWith('*') ? name.StartsWith(item[..^1], comparison) : name.Equals(item, comparison));
}

# Installs those of the Debian packages that are missing.
install() {
    local missing=() package as_root=sudo
    for package; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" != 0 ] || as_root=
    $as_root apt-get update -qq
    $as_root apt-get install -qq -y --no-install-recommends "${missing[@]}"
}

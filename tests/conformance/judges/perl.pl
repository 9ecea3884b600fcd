# Answers the questions of __init__.py with version.pm and CPAN::Meta::Requirements.
use strict;
use warnings;
use CPAN::Meta::Requirements;
use version;

local $SIG{__WARN__} = sub { die @_ };

sub answer {
    my ($task, $text, $other) = @_;
    my $version = version->parse($text);
    return 1 if $task eq 'valid';
    return $version <=> version->parse($other) if $task eq 'compare';
    my $requirements = CPAN::Meta::Requirements->new;
    # It dies of a range that nothing can satisfy.
    eval { $requirements->add_string_requirement(Module => $other); 1 } or return $@ =~ /illegal requirements/ ? 0 : undef;
    return $requirements->accepts_module(Module => $text) ? 1 : 0;
}

while (my $line = <STDIN>) {
    chomp $line;
    my @question = split /\t/, $line, -1;
    print eval { answer(@question) } // ($question[0] eq 'valid' ? 0 : 'null'), "\n";
}

import datetime
import uuid

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import sampling.models.regulations
import sampling.models.series
from sampling.migrations._tables import CreateTables

TABLES = [
    migrations.CreateModel(
        name="CatchSeries",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(max_length=120, verbose_name="name")),
            (
                "source",
                models.TextField(
                    blank=True,
                    help_text="Who produced the figures. Published reports print it.",
                    verbose_name="source",
                ),
            ),
            (
                "weight_basis",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole weight"), ("tail", "tail weight")],
                    help_text="Leave it empty if unknown. A catch series needs one before it can be assessed.",
                    max_length=5,
                    verbose_name="weight basis",
                ),
            ),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            ("derivation", models.CharField(blank=True, editable=False, max_length=80)),
            ("wording", models.JSONField(blank=True, default=dict, editable=False)),
        ],
        options={
            "verbose_name": "catch series",
            "verbose_name_plural": "catch series list",
            "ordering": ("species", "name"),
            "abstract": False,
        },
    ),
    migrations.CreateModel(
        name="Change",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("subject", models.CharField(max_length=100)),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
        ],
        options={
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Gear",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name_pt", models.CharField(max_length=120, verbose_name="name in Portuguese")),
            ("name_en", models.CharField(max_length=120, verbose_name="name in English")),
            (
                "code",
                models.SlugField(
                    help_text="Used in the API and on phones. It cannot be changed.",
                    unique=True,
                    verbose_name="code",
                ),
            ),
            (
                "kind",
                models.CharField(
                    choices=[
                        ("trap", "trap"),
                        ("diving", "diving"),
                        ("gillnet", "gillnet"),
                        ("other", "other or not known"),
                    ],
                    help_text="Decides how effort is measured.",
                    max_length=10,
                    verbose_name="kind",
                ),
            ),
            ("fao_code", models.CharField(blank=True, max_length=3, verbose_name="FAO code")),
            (
                "other_names",
                models.TextField(
                    blank=True, help_text="As they appear in files, one on each line.", verbose_name="other names"
                ),
            ),
            (
                "highest_catch_rate",
                models.FloatField(
                    blank=True,
                    help_text="In kg per trap-day, diver-hour, or metre of net per day. A landing above it gets a warning.",
                    null=True,
                    validators=[django.core.validators.MinValueValidator(0)],
                    verbose_name="highest plausible catch rate",
                ),
            ),
            ("active", models.BooleanField(default=True, verbose_name="offered in forms")),
        ],
        options={
            "verbose_name": "gear",
            "verbose_name_plural": "gears",
            "ordering": ("pk",),
        },
    ),
    migrations.CreateModel(
        name="IndexSeries",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(max_length=120, verbose_name="name")),
            (
                "source",
                models.TextField(
                    blank=True,
                    help_text="Who produced the figures. Published reports print it.",
                    verbose_name="source",
                ),
            ),
            (
                "weight_basis",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole weight"), ("tail", "tail weight")],
                    help_text="Leave it empty if unknown. A catch series needs one before it can be assessed.",
                    max_length=5,
                    verbose_name="weight basis",
                ),
            ),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            ("derivation", models.CharField(blank=True, editable=False, max_length=80)),
            ("wording", models.JSONField(blank=True, default=dict, editable=False)),
            (
                "unit",
                models.CharField(blank=True, help_text="Such as kg per trap-day.", max_length=120, verbose_name="unit"),
            ),
        ],
        options={
            "verbose_name": "abundance index",
            "verbose_name_plural": "abundance indices",
            "ordering": ("species", "name"),
            "abstract": False,
        },
    ),
    migrations.CreateModel(
        name="Processor",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(max_length=120, unique=True, verbose_name="name")),
            (
                "state",
                models.CharField(
                    blank=True,
                    max_length=2,
                    validators=[
                        django.core.validators.RegexValidator("^[A-Z]{2}\\Z", "Use two capital letters, such as CE.")
                    ],
                    verbose_name="state",
                ),
            ),
        ],
        options={
            "verbose_name": "processor",
            "verbose_name_plural": "processors",
            "ordering": ("name",),
        },
    ),
    migrations.CreateModel(
        name="Species",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name_pt", models.CharField(max_length=120, verbose_name="name in Portuguese")),
            ("name_en", models.CharField(max_length=120, verbose_name="name in English")),
            (
                "code",
                models.CharField(
                    max_length=3,
                    unique=True,
                    validators=[django.core.validators.RegexValidator("^[A-Z]{3}\\Z", "Use three capital letters.")],
                    verbose_name="FAO code",
                ),
            ),
            ("scientific_name", models.CharField(max_length=120, unique=True, verbose_name="scientific name")),
            (
                "other_names",
                models.TextField(
                    blank=True, help_text="As they appear in files, one on each line.", verbose_name="other names"
                ),
            ),
            (
                "largest_cephalothorax_mm",
                models.FloatField(
                    blank=True,
                    help_text="A longer one gets a warning.",
                    null=True,
                    validators=[django.core.validators.MinValueValidator(1)],
                    verbose_name="largest plausible cephalothorax (mm)",
                ),
            ),
        ],
        options={
            "verbose_name": "species",
            "verbose_name_plural": "species list",
            "ordering": ("pk",),
        },
    ),
    migrations.CreateModel(
        name="StoredFile",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("sha256", models.CharField(max_length=64, unique=True)),
            ("size", models.PositiveBigIntegerField()),
        ],
        options={
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="StoredSummary",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(max_length=200, unique=True)),
            ("packed", models.BinaryField()),
            ("as_of", models.DateTimeField(null=True)),
            ("fingerprint", models.TextField(blank=True)),
            ("outdated_since", models.DateTimeField(null=True)),
        ],
        options={
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Batch",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("kind", models.CharField(max_length=20)),
            ("file_name", models.CharField(max_length=255)),
            ("options", models.JSONField(default=dict)),
            (
                "state",
                models.CharField(
                    choices=[
                        ("checking", "Being checked"),
                        ("refused", "Needs attention"),
                        ("checked", "Ready to import"),
                        ("saving", "Being imported"),
                        ("imported", "Imported"),
                        ("undone", "Undone"),
                        ("failed", "Interrupted by a fault"),
                    ],
                    db_index=True,
                    max_length=10,
                ),
            ),
            ("turn", models.PositiveIntegerField(default=0)),
            ("attempts", models.PositiveSmallIntegerField(default=0)),
            ("is_claimed", models.BooleanField(default=False)),
            ("touched_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("account_json", models.JSONField(null=True)),
            ("edits", models.JSONField(default=list)),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("imported_at", models.DateTimeField(null=True)),
            ("undone_at", models.DateTimeField(null=True)),
            (
                "by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "undone_by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "file",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, related_name="batches", to="sampling.storedfile"
                ),
            ),
        ],
        options={
            "ordering": ("-pk",),
            "permissions": (("import_data", "Can import files, undo imports and download whole tables"),),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Export",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("simulated", models.BooleanField(default=False)),
            ("year", models.PositiveSmallIntegerField()),
            ("month", models.PositiveSmallIntegerField(null=True)),
            ("ncm", models.CharField(max_length=8)),
            ("state", models.CharField(blank=True, max_length=2)),
            ("net_kg", models.FloatField()),
            ("fob_usd", models.FloatField(null=True)),
            (
                "added_by",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"),
            ),
            (
                "removed_by",
                models.ForeignKey(
                    null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"
                ),
            ),
        ],
        options={
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="HistoricalAnnualCatch",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "year",
                models.PositiveSmallIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(sampling.models.series.this_year),
                    ],
                    verbose_name="year",
                ),
            ),
            (
                "tonnes",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(100000000),
                    ],
                    verbose_name="catch (t)",
                ),
            ),
            (
                "estimated",
                models.BooleanField(
                    default=False,
                    help_text="The source imputed this figure; it was not reported.",
                    verbose_name="estimated",
                ),
            ),
            (
                "complete",
                models.BooleanField(
                    default=True,
                    help_text="A figure for part of a year is kept, but not assessed.",
                    verbose_name="whole year",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "series",
                models.ForeignKey(
                    blank=True,
                    db_constraint=False,
                    null=True,
                    on_delete=django.db.models.deletion.DO_NOTHING,
                    related_name="+",
                    to="sampling.catchseries",
                    verbose_name="catch series",
                ),
            ),
        ],
        options={
            "verbose_name": "historical annual catch",
            "verbose_name_plural": "historical annual catches",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalGear",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("name_pt", models.CharField(max_length=120, verbose_name="name in Portuguese")),
            ("name_en", models.CharField(max_length=120, verbose_name="name in English")),
            (
                "code",
                models.SlugField(help_text="Used in the API and on phones. It cannot be changed.", verbose_name="code"),
            ),
            (
                "kind",
                models.CharField(
                    choices=[
                        ("trap", "trap"),
                        ("diving", "diving"),
                        ("gillnet", "gillnet"),
                        ("other", "other or not known"),
                    ],
                    help_text="Decides how effort is measured.",
                    max_length=10,
                    verbose_name="kind",
                ),
            ),
            ("fao_code", models.CharField(blank=True, max_length=3, verbose_name="FAO code")),
            (
                "other_names",
                models.TextField(
                    blank=True, help_text="As they appear in files, one on each line.", verbose_name="other names"
                ),
            ),
            (
                "highest_catch_rate",
                models.FloatField(
                    blank=True,
                    help_text="In kg per trap-day, diver-hour, or metre of net per day. A landing above it gets a warning.",
                    null=True,
                    validators=[django.core.validators.MinValueValidator(0)],
                    verbose_name="highest plausible catch rate",
                ),
            ),
            ("active", models.BooleanField(default=True, verbose_name="offered in forms")),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
        ],
        options={
            "verbose_name": "historical gear",
            "verbose_name_plural": "historical gears",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalPort",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "code",
                models.SlugField(help_text="Used in the API and on phones. It cannot be changed.", verbose_name="code"),
            ),
            ("name", models.CharField(max_length=120, verbose_name="name")),
            (
                "state",
                models.CharField(
                    max_length=2,
                    validators=[
                        django.core.validators.RegexValidator("^[A-Z]{2}\\Z", "Use two capital letters, such as CE.")
                    ],
                    verbose_name="state",
                ),
            ),
            ("active", models.BooleanField(default=True, verbose_name="offered in forms")),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
        ],
        options={
            "verbose_name": "historical port",
            "verbose_name_plural": "historical ports",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalProcessor",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("name", models.CharField(db_index=True, max_length=120, verbose_name="name")),
            (
                "state",
                models.CharField(
                    blank=True,
                    max_length=2,
                    validators=[
                        django.core.validators.RegexValidator("^[A-Z]{2}\\Z", "Use two capital letters, such as CE.")
                    ],
                    verbose_name="state",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
        ],
        options={
            "verbose_name": "historical processor",
            "verbose_name_plural": "historical processors",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalSpecies",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("name_pt", models.CharField(max_length=120, verbose_name="name in Portuguese")),
            ("name_en", models.CharField(max_length=120, verbose_name="name in English")),
            (
                "code",
                models.CharField(
                    db_index=True,
                    max_length=3,
                    validators=[django.core.validators.RegexValidator("^[A-Z]{3}\\Z", "Use three capital letters.")],
                    verbose_name="FAO code",
                ),
            ),
            ("scientific_name", models.CharField(db_index=True, max_length=120, verbose_name="scientific name")),
            (
                "other_names",
                models.TextField(
                    blank=True, help_text="As they appear in files, one on each line.", verbose_name="other names"
                ),
            ),
            (
                "largest_cephalothorax_mm",
                models.FloatField(
                    blank=True,
                    help_text="A longer one gets a warning.",
                    null=True,
                    validators=[django.core.validators.MinValueValidator(1)],
                    verbose_name="largest plausible cephalothorax (mm)",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
        ],
        options={
            "verbose_name": "historical species",
            "verbose_name_plural": "historical species list",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalSynonym",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "scope",
                models.CharField(
                    help_text="“columns:” and a kind of import, or a list such as port or gear.",
                    max_length=40,
                    verbose_name="where",
                ),
            ),
            (
                "written",
                models.CharField(
                    help_text="In lower case, without accents.", max_length=200, verbose_name="as written"
                ),
            ),
            (
                "meaning",
                models.CharField(
                    blank=True,
                    help_text="A column's name or a code. Empty leaves it out.",
                    max_length=60,
                    verbose_name="stands for",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
        ],
        options={
            "verbose_name": "historical remembered name",
            "verbose_name_plural": "historical remembered names",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalIndexValue",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "year",
                models.PositiveSmallIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(sampling.models.series.this_year),
                    ],
                    verbose_name="year",
                ),
            ),
            ("value", models.FloatField(verbose_name="value")),
            (
                "se",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(2),
                    ],
                    verbose_name="standard error of the log",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "series",
                models.ForeignKey(
                    blank=True,
                    db_constraint=False,
                    null=True,
                    on_delete=django.db.models.deletion.DO_NOTHING,
                    related_name="+",
                    to="sampling.indexseries",
                    verbose_name="abundance index",
                ),
            ),
        ],
        options={
            "verbose_name": "historical index value",
            "verbose_name_plural": "historical index values",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="Port",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "code",
                models.SlugField(
                    help_text="Used in the API and on phones. It cannot be changed.",
                    unique=True,
                    verbose_name="code",
                ),
            ),
            ("name", models.CharField(max_length=120, verbose_name="name")),
            (
                "state",
                models.CharField(
                    max_length=2,
                    validators=[
                        django.core.validators.RegexValidator("^[A-Z]{2}\\Z", "Use two capital letters, such as CE.")
                    ],
                    verbose_name="state",
                ),
            ),
            ("active", models.BooleanField(default=True, verbose_name="offered in forms")),
            (
                "samplers",
                models.ManyToManyField(blank=True, editable=False, related_name="ports", to=settings.AUTH_USER_MODEL),
            ),
        ],
        options={
            "verbose_name": "port",
            "verbose_name_plural": "ports",
            "ordering": ("state", "name"),
        },
    ),
    migrations.CreateModel(
        name="Landing",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("uuid", models.UUIDField(default=uuid.uuid4, unique=True)),
            (
                "status",
                models.CharField(
                    choices=[
                        ("submitted", "Awaiting review"),
                        ("returned", "Returned"),
                        ("accepted", "Accepted"),
                        ("voided", "Voided"),
                    ],
                    db_index=True,
                    default="submitted",
                    max_length=10,
                    verbose_name="status",
                ),
            ),
            ("revision", models.PositiveIntegerField(default=0)),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("comment", models.TextField(blank=True)),
            ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
            ("acknowledged", models.JSONField(blank=True, default=list)),
            ("warnings_json", models.JSONField(default=list)),
            ("doubt", models.PositiveIntegerField(default=0)),
            ("origin", models.CharField(blank=True, db_index=True, max_length=100)),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "departed_on",
                models.DateField(
                    blank=True,
                    null=True,
                    validators=[django.core.validators.MinValueValidator(datetime.date(1900, 1, 1))],
                    verbose_name="departure",
                ),
            ),
            (
                "landed_on",
                models.DateField(
                    db_index=True,
                    validators=[django.core.validators.MinValueValidator(datetime.date(1900, 1, 1))],
                    verbose_name="landing date",
                ),
            ),
            ("area", models.CharField(blank=True, max_length=120, verbose_name="fishing area")),
            (
                "depth_m",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(1000),
                    ],
                    verbose_name="depth (m)",
                ),
            ),
            (
                "traps",
                models.PositiveIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(20000),
                    ],
                    verbose_name="traps in the water",
                ),
            ),
            (
                "divers",
                models.PositiveIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(100),
                    ],
                    verbose_name="divers",
                ),
            ),
            (
                "dive_hours",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(24),
                    ],
                    verbose_name="hours a day for each diver",
                ),
            ),
            (
                "net_length_m",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(100000),
                    ],
                    verbose_name="length of net (m)",
                ),
            ),
            (
                "fishing_days",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(365),
                    ],
                    verbose_name="days fishing",
                ),
            ),
            ("marambaias", models.BooleanField(blank=True, null=True, verbose_name="fished on marambaias")),
            ("catch_known", models.BooleanField(default=True, verbose_name="catch known")),
            (
                "created_by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "gear",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="sampling.gear", verbose_name="gear"),
            ),
            (
                "port",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="sampling.port", verbose_name="port"),
            ),
        ],
        options={
            "verbose_name": "landing",
            "verbose_name_plural": "landings",
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="HistoricalVessel",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("name", models.CharField(max_length=120, verbose_name="name")),
            ("folded_name", models.TextField(blank=True, editable=False)),
            ("registration", models.CharField(blank=True, max_length=40, verbose_name="registration")),
            (
                "propulsion",
                models.CharField(
                    blank=True,
                    choices=[("sail", "sail"), ("motor", "motor")],
                    max_length=5,
                    verbose_name="propulsion",
                ),
            ),
            (
                "confirmed",
                models.BooleanField(
                    default=True,
                    help_text="A vessel that a sampler named on the spot starts unconfirmed.",
                    verbose_name="confirmed",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "port",
                models.ForeignKey(
                    blank=True,
                    db_constraint=False,
                    null=True,
                    on_delete=django.db.models.deletion.DO_NOTHING,
                    related_name="+",
                    to="sampling.port",
                    verbose_name="home port",
                ),
            ),
        ],
        options={
            "verbose_name": "historical vessel",
            "verbose_name_plural": "historical vessels",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalSamplingTarget",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "gear_kind",
                models.CharField(
                    choices=[
                        ("trap", "trap"),
                        ("diving", "diving"),
                        ("gillnet", "gillnet"),
                        ("other", "other or not known"),
                    ],
                    max_length=10,
                    verbose_name="gear",
                ),
            ),
            (
                "landings",
                models.PositiveIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(100000),
                    ],
                    verbose_name="landings a month",
                ),
            ),
            (
                "lobsters",
                models.PositiveIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(1000000),
                    ],
                    verbose_name="lobsters measured a month",
                ),
            ),
            (
                "first_month",
                models.DateField(
                    validators=[django.core.validators.MinValueValidator(datetime.date(1900, 1, 1))],
                    verbose_name="first month",
                ),
            ),
            ("last_month", models.DateField(blank=True, null=True, verbose_name="last month")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "port",
                models.ForeignKey(
                    blank=True,
                    db_constraint=False,
                    null=True,
                    on_delete=django.db.models.deletion.DO_NOTHING,
                    related_name="+",
                    to="sampling.port",
                    verbose_name="port",
                ),
            ),
        ],
        options={
            "verbose_name": "historical sampling target",
            "verbose_name_plural": "historical sampling targets",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="FleetMonth",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("uuid", models.UUIDField(default=uuid.uuid4, unique=True)),
            (
                "status",
                models.CharField(
                    choices=[
                        ("submitted", "Awaiting review"),
                        ("returned", "Returned"),
                        ("accepted", "Accepted"),
                        ("voided", "Voided"),
                    ],
                    db_index=True,
                    default="submitted",
                    max_length=10,
                    verbose_name="status",
                ),
            ),
            ("revision", models.PositiveIntegerField(default=0)),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("comment", models.TextField(blank=True)),
            ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
            ("acknowledged", models.JSONField(blank=True, default=list)),
            ("warnings_json", models.JSONField(default=list)),
            ("doubt", models.PositiveIntegerField(default=0)),
            ("origin", models.CharField(blank=True, db_index=True, max_length=100)),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "month",
                models.DateField(
                    validators=[django.core.validators.MinValueValidator(datetime.date(1900, 1, 1))],
                    verbose_name="month",
                ),
            ),
            (
                "active_boats",
                models.PositiveIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(10000),
                    ],
                    verbose_name="active boats",
                ),
            ),
            (
                "fishable_days",
                models.PositiveIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(31),
                    ],
                    verbose_name="fishable days",
                ),
            ),
            (
                "created_by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "gear",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="sampling.gear", verbose_name="gear"),
            ),
            (
                "port",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="sampling.port", verbose_name="port"),
            ),
        ],
        options={
            "verbose_name": "fleet count",
            "verbose_name_plural": "fleet counts",
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="SamplingTarget",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "gear_kind",
                models.CharField(
                    choices=[
                        ("trap", "trap"),
                        ("diving", "diving"),
                        ("gillnet", "gillnet"),
                        ("other", "other or not known"),
                    ],
                    max_length=10,
                    verbose_name="gear",
                ),
            ),
            (
                "landings",
                models.PositiveIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(100000),
                    ],
                    verbose_name="landings a month",
                ),
            ),
            (
                "lobsters",
                models.PositiveIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(1000000),
                    ],
                    verbose_name="lobsters measured a month",
                ),
            ),
            (
                "first_month",
                models.DateField(
                    validators=[django.core.validators.MinValueValidator(datetime.date(1900, 1, 1))],
                    verbose_name="first month",
                ),
            ),
            ("last_month", models.DateField(blank=True, null=True, verbose_name="last month")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "port",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to="sampling.port",
                    verbose_name="port",
                ),
            ),
        ],
        options={
            "verbose_name": "sampling target",
            "verbose_name_plural": "sampling targets",
            "ordering": ("first_month", "pk"),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Sample",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "coverage",
                models.CharField(
                    choices=[
                        ("whole", "the whole catch"),
                        ("part", "a weighed part"),
                        ("unstated", "not recorded"),
                    ],
                    max_length=8,
                    verbose_name="what was measured",
                ),
            ),
            (
                "weight_kg",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(100000),
                    ],
                    verbose_name="weight of the sample (kg)",
                ),
            ),
            (
                "form",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole"), ("live", "live"), ("tail", "tails")],
                    max_length=5,
                    verbose_name="only from the form",
                ),
            ),
            (
                "landing",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.CASCADE, related_query_name="samples", to="sampling.landing"
                ),
            ),
            (
                "species",
                models.ForeignKey(
                    blank=True,
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    to="sampling.species",
                    verbose_name="only from the species",
                ),
            ),
        ],
        options={
            "verbose_name": "sample",
            "verbose_name_plural": "samples",
            "ordering": ("pk",),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Regulation",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "kind",
                models.CharField(
                    choices=[
                        ("closed_season", "closed season"),
                        ("minimum_cephalothorax", "minimum cephalothorax length"),
                        ("minimum_tail", "minimum tail length"),
                        ("banned_gear", "banned gear"),
                        ("banned_marambaias", "marambaias banned"),
                        ("banned_berried", "berried females banned"),
                    ],
                    max_length=30,
                    verbose_name="rule",
                ),
            ),
            (
                "value",
                models.FloatField(
                    blank=True,
                    help_text="In millimetres.",
                    null=True,
                    validators=[django.core.validators.MinValueValidator(0)],
                    verbose_name="value",
                ),
            ),
            (
                "gear_kind",
                models.CharField(
                    blank=True,
                    choices=[
                        ("trap", "trap"),
                        ("diving", "diving"),
                        ("gillnet", "gillnet"),
                        ("other", "other or not known"),
                    ],
                    max_length=10,
                    verbose_name="gear",
                ),
            ),
            (
                "season_start",
                models.CharField(
                    blank=True,
                    max_length=5,
                    validators=[sampling.models.regulations.validate_day_and_month],
                    verbose_name="first closed day",
                ),
            ),
            (
                "season_end",
                models.CharField(
                    blank=True,
                    max_length=5,
                    validators=[sampling.models.regulations.validate_day_and_month],
                    verbose_name="last closed day",
                ),
            ),
            (
                "valid_from",
                models.DateField(
                    blank=True,
                    help_text="If left empty, the rule applies to every earlier date.",
                    null=True,
                    verbose_name="in force from",
                ),
            ),
            ("valid_to", models.DateField(blank=True, null=True, verbose_name="in force until")),
            (
                "exact_dates",
                models.BooleanField(
                    default=True, help_text="Untick it if only the years are known.", verbose_name="exact dates"
                ),
            ),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("checked", models.BooleanField(default=False, verbose_name="checked against the legal text")),
            (
                "species",
                models.ForeignKey(
                    blank=True,
                    help_text="Leave it empty for a rule that covers them all.",
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    to="sampling.species",
                    verbose_name="species",
                ),
            ),
        ],
        options={
            "verbose_name": "regulation",
            "verbose_name_plural": "regulations",
            "ordering": ("pk",),
        },
    ),
    migrations.CreateModel(
        name="LengthCount",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("simulated", models.BooleanField(default=False)),
            ("series", models.CharField(blank=True, max_length=120)),
            ("year", models.PositiveSmallIntegerField()),
            ("month", models.PositiveSmallIntegerField(null=True)),
            ("day", models.PositiveSmallIntegerField(null=True)),
            ("sex", models.CharField(choices=[("M", "male"), ("F", "female"), ("U", "unknown")], max_length=1)),
            (
                "measure",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                        ("whole_weight_g", "whole weight (g)"),
                        ("tail_weight_g", "tail weight (g)"),
                    ],
                    max_length=20,
                ),
            ),
            ("length_mid_mm", models.FloatField()),
            ("count", models.FloatField()),
            ("source", models.TextField(blank=True)),
            (
                "added_by",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"),
            ),
            (
                "gear",
                models.ForeignKey(
                    null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.gear"
                ),
            ),
            (
                "removed_by",
                models.ForeignKey(
                    null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"
                ),
            ),
            (
                "port",
                models.ForeignKey(
                    null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.port"
                ),
            ),
            (
                "species",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.species"),
            ),
        ],
        options={
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.AddField(
        model_name="indexseries",
        name="species",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT, to="sampling.species", verbose_name="species"
        ),
    ),
    migrations.CreateModel(
        name="HistoricalRegulation",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "kind",
                models.CharField(
                    choices=[
                        ("closed_season", "closed season"),
                        ("minimum_cephalothorax", "minimum cephalothorax length"),
                        ("minimum_tail", "minimum tail length"),
                        ("banned_gear", "banned gear"),
                        ("banned_marambaias", "marambaias banned"),
                        ("banned_berried", "berried females banned"),
                    ],
                    max_length=30,
                    verbose_name="rule",
                ),
            ),
            (
                "value",
                models.FloatField(
                    blank=True,
                    help_text="In millimetres.",
                    null=True,
                    validators=[django.core.validators.MinValueValidator(0)],
                    verbose_name="value",
                ),
            ),
            (
                "gear_kind",
                models.CharField(
                    blank=True,
                    choices=[
                        ("trap", "trap"),
                        ("diving", "diving"),
                        ("gillnet", "gillnet"),
                        ("other", "other or not known"),
                    ],
                    max_length=10,
                    verbose_name="gear",
                ),
            ),
            (
                "season_start",
                models.CharField(
                    blank=True,
                    max_length=5,
                    validators=[sampling.models.regulations.validate_day_and_month],
                    verbose_name="first closed day",
                ),
            ),
            (
                "season_end",
                models.CharField(
                    blank=True,
                    max_length=5,
                    validators=[sampling.models.regulations.validate_day_and_month],
                    verbose_name="last closed day",
                ),
            ),
            (
                "valid_from",
                models.DateField(
                    blank=True,
                    help_text="If left empty, the rule applies to every earlier date.",
                    null=True,
                    verbose_name="in force from",
                ),
            ),
            ("valid_to", models.DateField(blank=True, null=True, verbose_name="in force until")),
            (
                "exact_dates",
                models.BooleanField(
                    default=True, help_text="Untick it if only the years are known.", verbose_name="exact dates"
                ),
            ),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("checked", models.BooleanField(default=False, verbose_name="checked against the legal text")),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "species",
                models.ForeignKey(
                    blank=True,
                    db_constraint=False,
                    help_text="Leave it empty for a rule that covers them all.",
                    null=True,
                    on_delete=django.db.models.deletion.DO_NOTHING,
                    related_name="+",
                    to="sampling.species",
                    verbose_name="species",
                ),
            ),
        ],
        options={
            "verbose_name": "historical regulation",
            "verbose_name_plural": "historical regulations",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalIndexSeries",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("name", models.CharField(max_length=120, verbose_name="name")),
            (
                "source",
                models.TextField(
                    blank=True,
                    help_text="Who produced the figures. Published reports print it.",
                    verbose_name="source",
                ),
            ),
            (
                "weight_basis",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole weight"), ("tail", "tail weight")],
                    help_text="Leave it empty if unknown. A catch series needs one before it can be assessed.",
                    max_length=5,
                    verbose_name="weight basis",
                ),
            ),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            ("derivation", models.CharField(blank=True, editable=False, max_length=80)),
            ("wording", models.JSONField(blank=True, default=dict, editable=False)),
            (
                "unit",
                models.CharField(blank=True, help_text="Such as kg per trap-day.", max_length=120, verbose_name="unit"),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "species",
                models.ForeignKey(
                    blank=True,
                    db_constraint=False,
                    null=True,
                    on_delete=django.db.models.deletion.DO_NOTHING,
                    related_name="+",
                    to="sampling.species",
                    verbose_name="species",
                ),
            ),
        ],
        options={
            "verbose_name": "historical abundance index",
            "verbose_name_plural": "historical abundance indices",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalConversion",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "sex",
                models.CharField(
                    blank=True,
                    choices=[("M", "male"), ("F", "female")],
                    help_text="Leave it empty for both sexes. Only such an equation serves a lobster of unknown sex.",
                    max_length=1,
                    verbose_name="sex",
                ),
            ),
            (
                "given",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                        ("whole_weight_g", "whole weight (g)"),
                        ("tail_weight_g", "tail weight (g)"),
                    ],
                    max_length=20,
                    verbose_name="from (x)",
                ),
            ),
            (
                "gives",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                        ("whole_weight_g", "whole weight (g)"),
                        ("tail_weight_g", "tail weight (g)"),
                    ],
                    max_length=20,
                    verbose_name="to (y)",
                ),
            ),
            (
                "form",
                models.CharField(
                    choices=[("power", "ln y = a + b ln x"), ("linear", "y = a + b x")],
                    default="power",
                    max_length=6,
                    verbose_name="equation",
                ),
            ),
            ("a", models.FloatField(verbose_name="a")),
            (
                "b",
                models.FloatField(help_text="For millimetres and grams, with natural logarithms.", verbose_name="b"),
            ),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("valid_from", models.DateField(blank=True, null=True, verbose_name="for records from")),
            ("valid_to", models.DateField(blank=True, null=True, verbose_name="for records until")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "species",
                models.ForeignKey(
                    blank=True,
                    db_constraint=False,
                    help_text="Leave it empty for an equation that serves them all.",
                    null=True,
                    on_delete=django.db.models.deletion.DO_NOTHING,
                    related_name="+",
                    to="sampling.species",
                    verbose_name="species",
                ),
            ),
        ],
        options={
            "verbose_name": "historical conversion",
            "verbose_name_plural": "historical conversions",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="HistoricalCatchSeries",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            ("name", models.CharField(max_length=120, verbose_name="name")),
            (
                "source",
                models.TextField(
                    blank=True,
                    help_text="Who produced the figures. Published reports print it.",
                    verbose_name="source",
                ),
            ),
            (
                "weight_basis",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole weight"), ("tail", "tail weight")],
                    help_text="Leave it empty if unknown. A catch series needs one before it can be assessed.",
                    max_length=5,
                    verbose_name="weight basis",
                ),
            ),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            ("derivation", models.CharField(blank=True, editable=False, max_length=80)),
            ("wording", models.JSONField(blank=True, default=dict, editable=False)),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "species",
                models.ForeignKey(
                    blank=True,
                    db_constraint=False,
                    null=True,
                    on_delete=django.db.models.deletion.DO_NOTHING,
                    related_name="+",
                    to="sampling.species",
                    verbose_name="species",
                ),
            ),
        ],
        options={
            "verbose_name": "historical catch series",
            "verbose_name_plural": "historical catch series list",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.CreateModel(
        name="GradeWeight",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("simulated", models.BooleanField(default=False)),
            ("year", models.PositiveSmallIntegerField()),
            ("month", models.PositiveSmallIntegerField(null=True)),
            ("state", models.CharField(blank=True, max_length=2)),
            ("grade", models.CharField(max_length=12)),
            ("weight_kg", models.FloatField()),
            (
                "added_by",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"),
            ),
            (
                "removed_by",
                models.ForeignKey(
                    null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"
                ),
            ),
            (
                "processor",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to="sampling.processor",
                ),
            ),
            (
                "species",
                models.ForeignKey(
                    null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.species"
                ),
            ),
        ],
        options={
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="GradeLength",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("simulated", models.BooleanField(default=False)),
            ("grade", models.CharField(max_length=12)),
            (
                "measure",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                        ("whole_weight_g", "whole weight (g)"),
                        ("tail_weight_g", "tail weight (g)"),
                    ],
                    max_length=20,
                ),
            ),
            ("length_mid_mm", models.FloatField()),
            ("count", models.FloatField()),
            (
                "added_by",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"),
            ),
            (
                "removed_by",
                models.ForeignKey(
                    null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"
                ),
            ),
            (
                "species",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.species"),
            ),
        ],
        options={
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Declaration",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("uuid", models.UUIDField(default=uuid.uuid4, unique=True)),
            (
                "status",
                models.CharField(
                    choices=[
                        ("submitted", "Awaiting review"),
                        ("returned", "Returned"),
                        ("accepted", "Accepted"),
                        ("voided", "Voided"),
                    ],
                    db_index=True,
                    default="submitted",
                    max_length=10,
                    verbose_name="status",
                ),
            ),
            ("revision", models.PositiveIntegerField(default=0)),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("comment", models.TextField(blank=True)),
            ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
            ("acknowledged", models.JSONField(blank=True, default=list)),
            ("warnings_json", models.JSONField(default=list)),
            ("doubt", models.PositiveIntegerField(default=0)),
            ("origin", models.CharField(blank=True, db_index=True, max_length=100)),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "received_on",
                models.DateField(
                    db_index=True,
                    validators=[django.core.validators.MinValueValidator(datetime.date(1900, 1, 1))],
                    verbose_name="date received",
                ),
            ),
            (
                "form",
                models.CharField(
                    choices=[("whole", "whole"), ("live", "live"), ("tail", "tails")],
                    max_length=5,
                    verbose_name="product form",
                ),
            ),
            (
                "weight_kg",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(10000000),
                    ],
                    verbose_name="weight (kg)",
                ),
            ),
            (
                "reference",
                models.CharField(blank=True, max_length=60, verbose_name="invoice or declaration number"),
            ),
            (
                "created_by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "port",
                models.ForeignKey(
                    blank=True,
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    to="sampling.port",
                    verbose_name="port of origin",
                ),
            ),
            (
                "processor",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, to="sampling.processor", verbose_name="processor"
                ),
            ),
            (
                "species",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, to="sampling.species", verbose_name="species"
                ),
            ),
        ],
        options={
            "verbose_name": "intake declaration",
            "verbose_name_plural": "intake declarations",
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Conversion",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "sex",
                models.CharField(
                    blank=True,
                    choices=[("M", "male"), ("F", "female")],
                    help_text="Leave it empty for both sexes. Only such an equation serves a lobster of unknown sex.",
                    max_length=1,
                    verbose_name="sex",
                ),
            ),
            (
                "given",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                        ("whole_weight_g", "whole weight (g)"),
                        ("tail_weight_g", "tail weight (g)"),
                    ],
                    max_length=20,
                    verbose_name="from (x)",
                ),
            ),
            (
                "gives",
                models.CharField(
                    choices=[
                        ("cephalothorax_mm", "cephalothorax (mm)"),
                        ("tail_mm", "tail length (mm)"),
                        ("total_mm", "total length (mm)"),
                        ("whole_weight_g", "whole weight (g)"),
                        ("tail_weight_g", "tail weight (g)"),
                    ],
                    max_length=20,
                    verbose_name="to (y)",
                ),
            ),
            (
                "form",
                models.CharField(
                    choices=[("power", "ln y = a + b ln x"), ("linear", "y = a + b x")],
                    default="power",
                    max_length=6,
                    verbose_name="equation",
                ),
            ),
            ("a", models.FloatField(verbose_name="a")),
            (
                "b",
                models.FloatField(help_text="For millimetres and grams, with natural logarithms.", verbose_name="b"),
            ),
            ("source", models.CharField(max_length=300, verbose_name="source")),
            ("valid_from", models.DateField(blank=True, null=True, verbose_name="for records from")),
            ("valid_to", models.DateField(blank=True, null=True, verbose_name="for records until")),
            ("active", models.BooleanField(default=True, verbose_name="in use")),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "species",
                models.ForeignKey(
                    blank=True,
                    help_text="Leave it empty for an equation that serves them all.",
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    to="sampling.species",
                    verbose_name="species",
                ),
            ),
        ],
        options={
            "verbose_name": "conversion",
            "verbose_name_plural": "conversions",
            "ordering": ("pk",),
        },
    ),
    migrations.AddField(
        model_name="catchseries",
        name="species",
        field=models.ForeignKey(
            on_delete=django.db.models.deletion.PROTECT, to="sampling.species", verbose_name="species"
        ),
    ),
    migrations.CreateModel(
        name="CatchAtAge",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("simulated", models.BooleanField(default=False)),
            ("series", models.CharField(blank=True, max_length=120)),
            ("year", models.PositiveSmallIntegerField()),
            ("age", models.PositiveSmallIntegerField()),
            ("number", models.FloatField()),
            ("source", models.TextField(blank=True)),
            (
                "added_by",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"),
            ),
            (
                "removed_by",
                models.ForeignKey(
                    null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.batch"
                ),
            ),
            (
                "species",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="sampling.species"),
            ),
        ],
        options={
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Catch",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "form",
                models.CharField(
                    choices=[("whole", "whole"), ("live", "live"), ("tail", "tails")],
                    max_length=5,
                    verbose_name="product form",
                ),
            ),
            (
                "weight_kg",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(100000),
                    ],
                    verbose_name="weight (kg)",
                ),
            ),
            (
                "number",
                models.PositiveIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(1000000),
                    ],
                    verbose_name="number of lobsters",
                ),
            ),
            (
                "landing",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.CASCADE, related_query_name="catches", to="sampling.landing"
                ),
            ),
            (
                "species",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, to="sampling.species", verbose_name="species"
                ),
            ),
        ],
        options={
            "verbose_name": "catch",
            "verbose_name_plural": "catches",
            "ordering": ("pk",),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Specimen",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "sex",
                models.CharField(
                    choices=[("M", "male"), ("F", "female"), ("U", "unknown")], max_length=1, verbose_name="sex"
                ),
            ),
            (
                "reproductive_state",
                models.CharField(
                    choices=[
                        ("no_signs", "no signs"),
                        ("spermatophore", "spermatophore"),
                        ("ovigerous", "ovigerous"),
                        ("remains", "remains"),
                        ("not_examined", "not examined"),
                    ],
                    default="not_examined",
                    max_length=13,
                    verbose_name="female's state",
                ),
            ),
            (
                "cephalothorax_mm",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(9999),
                    ],
                    verbose_name="cephalothorax (mm)",
                ),
            ),
            ("moulted", models.BooleanField(blank=True, null=True, verbose_name="freshly moulted")),
            (
                "tail_mm",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(9999),
                    ],
                    verbose_name="tail length (mm)",
                ),
            ),
            (
                "total_mm",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(9999),
                    ],
                    verbose_name="total length (mm)",
                ),
            ),
            (
                "whole_weight_g",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(99999),
                    ],
                    verbose_name="whole weight (g)",
                ),
            ),
            (
                "tail_weight_g",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.01),
                        django.core.validators.MaxValueValidator(99999),
                    ],
                    verbose_name="tail weight (g)",
                ),
            ),
            ("tag", models.CharField(blank=True, max_length=40, verbose_name="tag number")),
            (
                "sample",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.CASCADE,
                    related_query_name="specimens",
                    to="sampling.sample",
                ),
            ),
            (
                "species",
                models.ForeignKey(
                    db_index=False,
                    on_delete=django.db.models.deletion.PROTECT,
                    to="sampling.species",
                    verbose_name="species",
                ),
            ),
        ],
        options={
            "verbose_name": "lobster",
            "verbose_name_plural": "lobsters",
            "ordering": ("pk",),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="FilePart",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("content", models.BinaryField()),
            (
                "file",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.CASCADE, related_name="parts", to="sampling.storedfile"
                ),
            ),
        ],
        options={
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Synonym",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "scope",
                models.CharField(
                    help_text="“columns:” and a kind of import, or a list such as port or gear.",
                    max_length=40,
                    verbose_name="where",
                ),
            ),
            (
                "written",
                models.CharField(
                    help_text="In lower case, without accents.", max_length=200, verbose_name="as written"
                ),
            ),
            (
                "meaning",
                models.CharField(
                    blank=True,
                    help_text="A column's name or a code. Empty leaves it out.",
                    max_length=60,
                    verbose_name="stands for",
                ),
            ),
        ],
        options={
            "verbose_name": "remembered name",
            "verbose_name_plural": "remembered names",
            "ordering": ("scope", "written"),
            "constraints": [models.UniqueConstraint(fields=("scope", "written"), name="synonym_once")],
        },
    ),
    migrations.CreateModel(
        name="TagEvent",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("uuid", models.UUIDField(default=uuid.uuid4, unique=True)),
            (
                "status",
                models.CharField(
                    choices=[
                        ("submitted", "Awaiting review"),
                        ("returned", "Returned"),
                        ("accepted", "Accepted"),
                        ("voided", "Voided"),
                    ],
                    db_index=True,
                    default="submitted",
                    max_length=10,
                    verbose_name="status",
                ),
            ),
            ("revision", models.PositiveIntegerField(default=0)),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("comment", models.TextField(blank=True)),
            ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
            ("acknowledged", models.JSONField(blank=True, default=list)),
            ("warnings_json", models.JSONField(default=list)),
            ("doubt", models.PositiveIntegerField(default=0)),
            ("origin", models.CharField(blank=True, db_index=True, max_length=100)),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "event",
                models.CharField(
                    choices=[("release", "release"), ("recapture", "recapture")], max_length=9, verbose_name="event"
                ),
            ),
            ("tag", models.CharField(db_index=True, max_length=40, verbose_name="tag number")),
            (
                "happened_on",
                models.DateField(
                    validators=[django.core.validators.MinValueValidator(datetime.date(1900, 1, 1))],
                    verbose_name="date",
                ),
            ),
            (
                "sex",
                models.CharField(
                    choices=[("M", "male"), ("F", "female"), ("U", "unknown")], max_length=1, verbose_name="sex"
                ),
            ),
            (
                "cephalothorax_mm",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(9999),
                    ],
                    verbose_name="cephalothorax (mm)",
                ),
            ),
            ("area", models.CharField(blank=True, max_length=120, verbose_name="fishing area")),
            (
                "depth_m",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(1000),
                    ],
                    verbose_name="depth (m)",
                ),
            ),
            (
                "created_by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "port",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="sampling.port", verbose_name="port"),
            ),
            (
                "species",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, to="sampling.species", verbose_name="species"
                ),
            ),
        ],
        options={
            "verbose_name": "tag record",
            "verbose_name_plural": "tag records",
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Vessel",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(max_length=120, verbose_name="name")),
            ("folded_name", models.TextField(blank=True, editable=False)),
            ("registration", models.CharField(blank=True, max_length=40, verbose_name="registration")),
            (
                "propulsion",
                models.CharField(
                    blank=True,
                    choices=[("sail", "sail"), ("motor", "motor")],
                    max_length=5,
                    verbose_name="propulsion",
                ),
            ),
            (
                "confirmed",
                models.BooleanField(
                    default=True,
                    help_text="A vessel that a sampler named on the spot starts unconfirmed.",
                    verbose_name="confirmed",
                ),
            ),
            (
                "port",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="vessels",
                    to="sampling.port",
                    verbose_name="home port",
                ),
            ),
        ],
        options={
            "verbose_name": "vessel",
            "verbose_name_plural": "vessels",
            "ordering": ("folded_name", "pk"),
        },
    ),
    migrations.CreateModel(
        name="Trip",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("uuid", models.UUIDField(default=uuid.uuid4, unique=True)),
            (
                "status",
                models.CharField(
                    choices=[
                        ("submitted", "Awaiting review"),
                        ("returned", "Returned"),
                        ("accepted", "Accepted"),
                        ("voided", "Voided"),
                    ],
                    db_index=True,
                    default="submitted",
                    max_length=10,
                    verbose_name="status",
                ),
            ),
            ("revision", models.PositiveIntegerField(default=0)),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("comment", models.TextField(blank=True)),
            ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
            ("acknowledged", models.JSONField(blank=True, default=list)),
            ("warnings_json", models.JSONField(default=list)),
            ("doubt", models.PositiveIntegerField(default=0)),
            ("origin", models.CharField(blank=True, db_index=True, max_length=100)),
            ("simulated", models.BooleanField(default=False, verbose_name="simulated")),
            (
                "landed_on",
                models.DateField(
                    db_index=True,
                    validators=[django.core.validators.MinValueValidator(datetime.date(1900, 1, 1))],
                    verbose_name="landing date",
                ),
            ),
            ("area", models.CharField(blank=True, max_length=120, verbose_name="fishing area")),
            (
                "depth_m",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(1000),
                    ],
                    verbose_name="depth (m)",
                ),
            ),
            (
                "traps",
                models.PositiveIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(20000),
                    ],
                    verbose_name="traps in the water",
                ),
            ),
            (
                "divers",
                models.PositiveIntegerField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(100),
                    ],
                    verbose_name="divers",
                ),
            ),
            (
                "dive_hours",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(24),
                    ],
                    verbose_name="hours a day for each diver",
                ),
            ),
            (
                "net_length_m",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(100000),
                    ],
                    verbose_name="length of net (m)",
                ),
            ),
            (
                "fishing_days",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0.1),
                        django.core.validators.MaxValueValidator(365),
                    ],
                    verbose_name="days fishing",
                ),
            ),
            ("marambaias", models.BooleanField(blank=True, null=True, verbose_name="fished on marambaias")),
            (
                "departed_on",
                models.DateField(
                    validators=[django.core.validators.MinValueValidator(datetime.date(1900, 1, 1))],
                    verbose_name="departure",
                ),
            ),
            (
                "created_by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "gear",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="sampling.gear", verbose_name="gear"),
            ),
            (
                "port",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="sampling.port", verbose_name="port"),
            ),
            (
                "vessel",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, to="sampling.vessel", verbose_name="vessel"
                ),
            ),
        ],
        options={
            "verbose_name": "logged trip",
            "verbose_name_plural": "logged trips",
            "abstract": False,
            "default_permissions": (),
        },
    ),
    migrations.AddField(
        model_name="landing",
        name="vessel",
        field=models.ForeignKey(
            blank=True,
            null=True,
            on_delete=django.db.models.deletion.PROTECT,
            to="sampling.vessel",
            verbose_name="vessel",
        ),
    ),
    migrations.CreateModel(
        name="AnnualCatch",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "year",
                models.PositiveSmallIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(sampling.models.series.this_year),
                    ],
                    verbose_name="year",
                ),
            ),
            (
                "tonnes",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(100000000),
                    ],
                    verbose_name="catch (t)",
                ),
            ),
            (
                "estimated",
                models.BooleanField(
                    default=False,
                    help_text="The source imputed this figure; it was not reported.",
                    verbose_name="estimated",
                ),
            ),
            (
                "complete",
                models.BooleanField(
                    default=True,
                    help_text="A figure for part of a year is kept, but not assessed.",
                    verbose_name="whole year",
                ),
            ),
            (
                "series",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.CASCADE,
                    related_name="values",
                    to="sampling.catchseries",
                    verbose_name="catch series",
                ),
            ),
        ],
        options={
            "verbose_name": "annual catch",
            "verbose_name_plural": "annual catches",
            "ordering": ("series", "year"),
            "abstract": False,
            "constraints": [
                models.UniqueConstraint(fields=("series", "year"), name="annualcatch_year_once"),
                models.CheckConstraint(condition=models.Q(("tonnes__gte", 0)), name="annualcatch_not_negative"),
            ],
        },
    ),
    migrations.CreateModel(
        name="BoatCount",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "day",
                models.PositiveIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(31),
                    ],
                    verbose_name="day of the month",
                ),
            ),
            (
                "boats_out",
                models.PositiveIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(10000),
                    ],
                    verbose_name="boats out",
                ),
            ),
            (
                "fleet_month",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.CASCADE,
                    related_query_name="counts",
                    to="sampling.fleetmonth",
                ),
            ),
        ],
        options={
            "verbose_name": "daily count",
            "verbose_name_plural": "daily counts",
            "ordering": ("pk",),
            "default_permissions": (),
            "constraints": [models.UniqueConstraint(fields=("fleet_month", "day"), name="boatcount_day_once")],
        },
    ),
    migrations.CreateModel(
        name="IndexValue",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "year",
                models.PositiveSmallIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(sampling.models.series.this_year),
                    ],
                    verbose_name="year",
                ),
            ),
            ("value", models.FloatField(verbose_name="value")),
            (
                "se",
                models.FloatField(
                    blank=True,
                    null=True,
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(2),
                    ],
                    verbose_name="standard error of the log",
                ),
            ),
            (
                "series",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.CASCADE,
                    related_name="values",
                    to="sampling.indexseries",
                    verbose_name="abundance index",
                ),
            ),
        ],
        options={
            "verbose_name": "index value",
            "verbose_name_plural": "index values",
            "ordering": ("series", "year"),
            "abstract": False,
            "constraints": [
                models.UniqueConstraint(fields=("series", "year"), name="indexvalue_year_once"),
                models.CheckConstraint(
                    condition=models.Q(("value__gt", 0)),
                    name="indexvalue_positive",
                    violation_error_message="An index must be greater than zero. Leave out the years without one.",
                ),
            ],
        },
    ),
    migrations.CreateModel(
        name="LogEntry",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("model", models.CharField(max_length=40)),
            ("record", models.UUIDField(db_index=True)),
            ("revision", models.PositiveIntegerField()),
            (
                "action",
                models.CharField(
                    choices=[
                        ("submitted", "Sent"),
                        ("edited", "Edited"),
                        ("imported", "Imported"),
                        ("undone", "Import undone"),
                        ("returned", "Returned"),
                        ("accepted", "Accepted"),
                        ("voided", "Voided"),
                    ],
                    max_length=10,
                ),
            ),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("comment", models.TextField(blank=True)),
            ("content", models.JSONField(null=True)),
            (
                "status_before",
                models.CharField(
                    blank=True,
                    choices=[
                        ("submitted", "Awaiting review"),
                        ("returned", "Returned"),
                        ("accepted", "Accepted"),
                        ("voided", "Voided"),
                    ],
                    max_length=10,
                ),
            ),
            (
                "batch",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="entries",
                    to="sampling.batch",
                ),
            ),
            (
                "by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
        ],
        options={
            "ordering": ("pk",),
            "permissions": (
                ("enter_records", "Can send and see the records of their own ports"),
                ("review_records", "Can see, edit, accept, return and void every record"),
            ),
            "default_permissions": (),
            "indexes": [models.Index(fields=["created_at"], name="logentry_by_time")],
        },
    ),
    migrations.AddConstraint(
        model_name="fleetmonth",
        constraint=models.UniqueConstraint(
            condition=models.Q(("status", "voided"), _negated=True),
            fields=("port", "month", "gear"),
            name="fleetmonth_once",
        ),
    ),
    migrations.AddConstraint(
        model_name="samplingtarget",
        constraint=models.UniqueConstraint(
            fields=("port", "gear_kind", "first_month", "simulated"), name="target_starts_once"
        ),
    ),
    migrations.AddConstraint(
        model_name="indexseries",
        constraint=models.UniqueConstraint(fields=("species", "name", "derivation"), name="indexseries_name_once"),
    ),
    migrations.AddConstraint(
        model_name="catchseries",
        constraint=models.UniqueConstraint(fields=("species", "name", "derivation"), name="catchseries_name_once"),
    ),
    migrations.AddConstraint(
        model_name="catch",
        constraint=models.UniqueConstraint(fields=("landing", "species", "form"), name="catch_line_once"),
    ),
    migrations.AddConstraint(
        model_name="specimen",
        constraint=models.CheckConstraint(
            condition=models.Q(("sex", "F"), ("reproductive_state", "not_examined"), _connector="OR"),
            name="specimen_state_if_female",
        ),
    ),
    migrations.AddIndex(
        model_name="vessel",
        index=models.Index(fields=["port", "folded_name"], name="sampling_ve_port_id_f751c5_idx"),
    ),
    migrations.AddIndex(
        model_name="trip",
        index=models.Index(fields=["status", "landed_on"], name="trip_by_day"),
    ),
    migrations.AddIndex(
        model_name="trip",
        index=models.Index(fields=["status", "-doubt"], name="trip_by_doubt"),
    ),
    migrations.AddIndex(
        model_name="trip",
        index=models.Index(fields=["port", "status", "landed_on"], name="trip_by_port"),
    ),
    migrations.AddIndex(
        model_name="trip",
        index=models.Index(fields=["port", "vessel"], name="trip_port_vessels"),
    ),
    migrations.AddIndex(
        model_name="trip",
        index=models.Index(fields=["created_by", "updated_at", "status"], name="trip_by_author"),
    ),
    migrations.AddIndex(
        model_name="trip",
        index=models.Index(fields=["updated_at"], name="trip_by_update"),
    ),
    migrations.AddIndex(
        model_name="trip",
        index=models.Index(condition=models.Q(("area", ""), _negated=True), fields=["port"], name="trip_with_area"),
    ),
    migrations.AddConstraint(
        model_name="trip",
        constraint=models.CheckConstraint(
            condition=models.Q(("departed_on__lte", models.F("landed_on"))), name="trip_departs_first"
        ),
    ),
    migrations.AddIndex(
        model_name="landing",
        index=models.Index(fields=["status", "landed_on"], name="landing_by_day"),
    ),
    migrations.AddIndex(
        model_name="landing",
        index=models.Index(fields=["status", "-doubt"], name="landing_by_doubt"),
    ),
    migrations.AddIndex(
        model_name="landing",
        index=models.Index(fields=["port", "status", "landed_on"], name="landing_by_port"),
    ),
    migrations.AddIndex(
        model_name="landing",
        index=models.Index(fields=["port", "vessel"], name="landing_port_vessels"),
    ),
    migrations.AddIndex(
        model_name="landing",
        index=models.Index(fields=["created_by", "updated_at", "status"], name="landing_by_author"),
    ),
    migrations.AddIndex(
        model_name="landing",
        index=models.Index(fields=["updated_at"], name="landing_by_update"),
    ),
    migrations.AddIndex(
        model_name="landing",
        index=models.Index(condition=models.Q(("area", ""), _negated=True), fields=["port"], name="landing_with_area"),
    ),
    migrations.AddConstraint(
        model_name="landing",
        constraint=models.CheckConstraint(
            condition=models.Q(("departed_on__lte", models.F("landed_on"))), name="landing_departs_first"
        ),
    ),
]


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [CreateTables(TABLES)]

//! sqlx's own PostgreSQL driver, with two options that a URL cannot give it.
//!
//! sqlx sends `extra_float_digits` as it connects, and PgBouncer refuses that. Leaving it out takes
//! a method of [`PgConnectOptions`], which `Any` gives no way to call but to be another driver. All
//! that matters is in [`Options::from_url`]; the rest passes calls on, or is never used. This file
//! can go once sqlx takes those options in a URL.

use std::borrow::Cow;
use std::str::FromStr;
use std::sync::Once;
use std::time::Duration;

use futures_util::future::BoxFuture;
use futures_util::stream::BoxStream;
use log::LevelFilter;
use sqlx::any::{
    AnyArguments, AnyConnectOptions, AnyQueryResult, AnyRow, AnyStatement, AnyTypeInfo,
};
use sqlx::error::BoxDynError;
use sqlx::migrate::Migrate;
use sqlx::postgres::{PgConnectOptions, PgQueryResult, PgTypeInfo};
use sqlx::{ConnectOptions, Database, Either, Error, PgConnection, Result, SqlStr, Transaction};
use sqlx_core::any::AnyConnectionBackend as Backend;
use sqlx_core::any::driver::AnyDriver;
use url::Url;

/// Does nothing after the first time.
pub fn install_drivers() {
    const DRIVERS: &[AnyDriver] = &[
        AnyDriver::without_migrate::<Postgres>(),
        sqlx::sqlite::any::DRIVER,
    ];
    static ONCE: Once = Once::new();
    ONCE.call_once(|| sqlx::any::install_drivers(DRIVERS).expect("nothing else installs any"));
}

#[derive(Clone, Debug)]
struct Options(PgConnectOptions);

impl ConnectOptions for Options {
    type Connection = Connection;

    fn from_url(url: &Url) -> Result<Self> {
        let mut options = PgConnectOptions::from_url(url)?.extra_float_digits(None);
        // sqlx always trusts the system's roots, and would take this for a file of more.
        if (url.query_pairs()).any(|(name, value)| name == "sslrootcert" && value == "system") {
            options = options.ssl_root_cert_from_pem(Vec::new());
        }
        Ok(Self(options))
    }

    async fn connect(&self) -> Result<Connection> {
        self.0.connect().await.map(Connection)
    }

    fn log_statements(self, level: LevelFilter) -> Self {
        Self(self.0.log_statements(level))
    }

    fn log_slow_statements(self, level: LevelFilter, slow: Duration) -> Self {
        Self(self.0.log_slow_statements(level, slow))
    }
}

impl FromStr for Options {
    type Err = Error;

    fn from_str(url: &str) -> Result<Self> {
        Self::from_url(&url.parse().map_err(Error::config)?)
    }
}

impl TryFrom<&AnyConnectOptions> for Options {
    type Error = Error;

    fn try_from(any: &AnyConnectOptions) -> Result<Self> {
        Ok(Self::from_url(&any.database_url)?.disable_statement_logging())
    }
}

#[derive(Debug)]
struct Connection(PgConnection);

macro_rules! pass_on {
    ($(fn $name:ident(&mut self $(, $argument:ident: $type:ty)*) -> $output:ty;)*) => {
        $(fn $name(&mut self $(, $argument: $type)*) -> $output {
            Backend::$name(&mut self.0 $(, $argument)*)
        })*
    };
}

impl Backend for Connection {
    pass_on! {
        fn ping(&mut self) -> BoxFuture<'_, Result<()>>;
        fn begin(&mut self, statement: Option<SqlStr>) -> BoxFuture<'_, Result<()>>;
        fn commit(&mut self) -> BoxFuture<'_, Result<()>>;
        fn rollback(&mut self) -> BoxFuture<'_, Result<()>>;
        fn start_rollback(&mut self) -> ();
        fn shrink_buffers(&mut self) -> ();
        fn flush(&mut self) -> BoxFuture<'_, Result<()>>;
        fn as_migrate(&mut self) -> Result<&mut (dyn Migrate + Send + 'static)>;
        fn fetch_many(&mut self, query: SqlStr, keep: bool, arguments: Option<AnyArguments>)
            -> BoxStream<'_, Result<Either<AnyQueryResult, AnyRow>>>;
        fn fetch_optional(&mut self, query: SqlStr, keep: bool, arguments: Option<AnyArguments>)
            -> BoxFuture<'_, Result<Option<AnyRow>>>;
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn close(self: Box<Self>) -> BoxFuture<'static, Result<()>> {
        Box::new(self.0).close()
    }

    fn close_hard(self: Box<Self>) -> BoxFuture<'static, Result<()>> {
        Box::new(self.0).close_hard()
    }

    fn get_transaction_depth(&self) -> usize {
        self.0.get_transaction_depth()
    }

    fn should_flush(&self) -> bool {
        self.0.should_flush()
    }

    fn prepare_with<'c, 'q: 'c>(
        &'c mut self,
        sql: SqlStr,
        parameters: &[AnyTypeInfo],
    ) -> BoxFuture<'c, Result<AnyStatement>> {
        self.0.prepare_with(sql, parameters)
    }
}

#[derive(Debug)]
struct Postgres;

impl Database for Postgres {
    type Connection = Connection;
    type TransactionManager = Unused;
    type Row = Unused;
    type QueryResult = PgQueryResult;
    type Column = Unused;
    type TypeInfo = PgTypeInfo;
    type Value = Unused;
    type ValueRef<'r> = Unused;
    type Arguments = Unused;
    type ArgumentBuffer = ();
    type Statement = Unused;

    const NAME: &str = sqlx::Postgres::NAME;
    const URL_SCHEMES: &[&str] = sqlx::Postgres::URL_SCHEMES;
}

/// What a [`Database`] must have, though `Any` uses only its options and its [`Backend`].
#[derive(Clone, Debug, Default)]
struct Unused;

macro_rules! unused {
    ($($(#[$async:ident])? fn $name:ident $([$($generics:tt)*])? ($($arguments:tt)*) -> $output:ty;)*) => {
        $($($async)? fn $name $(<$($generics)*>)? ($($arguments)*) -> $output {
            unreachable!("`Any` does not call this")
        })*
    };
}

impl sqlx::Connection for Connection {
    type Database = Postgres;
    type Options = Options;
    unused! {
        #[async] fn close(self) -> Result<()>;
        #[async] fn close_hard(self) -> Result<()>;
        #[async] fn ping(&mut self) -> Result<()>;
        #[async] fn begin(&mut self) -> Result<Transaction<'_, Postgres>>;
        #[async] fn flush(&mut self) -> Result<()>;
        fn shrink_buffers(&mut self) -> ();
        fn should_flush(&self) -> bool;
    }
}

impl sqlx_core::transaction::TransactionManager for Unused {
    type Database = Postgres;
    unused! {
        #[async] fn begin(_: &mut Connection, _: Option<SqlStr>) -> Result<()>;
        #[async] fn commit(_: &mut Connection) -> Result<()>;
        #[async] fn rollback(_: &mut Connection) -> Result<()>;
        fn start_rollback(_: &mut Connection) -> ();
        fn get_transaction_depth(_: &Connection) -> usize;
    }
}

impl sqlx::Row for Unused {
    type Database = Postgres;
    unused! {
        fn columns(&self) -> &[Self];
        fn try_get_raw[I](&self, _: I) -> Result<Self>;
    }
}

impl sqlx::Column for Unused {
    type Database = Postgres;
    unused! {
        fn ordinal(&self) -> usize;
        fn name(&self) -> &str;
        fn type_info(&self) -> &PgTypeInfo;
    }
}

impl sqlx::Value for Unused {
    type Database = Postgres;
    unused! {
        fn as_ref(&self) -> Self;
        fn type_info(&self) -> Cow<'_, PgTypeInfo>;
        fn is_null(&self) -> bool;
    }
}

impl sqlx::ValueRef<'_> for Unused {
    type Database = Postgres;
    unused! {
        fn to_owned(&self) -> Self;
        fn type_info(&self) -> Cow<'_, PgTypeInfo>;
        fn is_null(&self) -> bool;
    }
}

impl sqlx::Arguments for Unused {
    type Database = Postgres;
    unused! {
        fn reserve(&mut self, _: usize, _: usize) -> ();
        fn add['t, T: sqlx::Encode<'t, Postgres>](&mut self, _: T) -> Result<(), BoxDynError>;
        fn len(&self) -> usize;
    }
}

impl sqlx::Statement for Unused {
    type Database = Postgres;
    unused! {
        fn into_sql(self) -> SqlStr;
        fn sql(&self) -> &SqlStr;
        fn parameters(&self) -> Option<Either<&[PgTypeInfo], usize>>;
        fn columns(&self) -> &[Self];
    }
    sqlx_core::impl_statement_query!(Unused);
}
